package dev.atomicfud.maven;

import dev.atomicfud.launcher.ArtifactResolver;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;

/** Fetches the binary from where the plugin itself came. */
final class PluginRepositories implements ArtifactResolver {
    private final RepositorySystem system;
    private final RepositorySystemSession session;
    private final MavenProject project;

    PluginRepositories(RepositorySystem system, RepositorySystemSession session, MavenProject project) {
        this.system = system;
        this.session = session;
        this.project = project;
    }

    @Override
    public Path resolve(String group, String name, String version, String classifier, String extension)
            throws IOException {
        ArtifactRequest request = new ArtifactRequest()
                .setArtifact(new DefaultArtifact(group, name, classifier, extension, version))
                .setRepositories(project.getRemotePluginRepositories());
        try {
            return system.resolveArtifact(session, request)
                    .getArtifact()
                    .getFile()
                    .toPath();
        } catch (ArtifactResolutionException failure) {
            throw new IOException(failure.getMessage(), failure);
        }
    }
}
