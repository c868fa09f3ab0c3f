package dev.atomicfud.gradle;

import dev.atomicfud.launcher.Binary;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.Callable;
import org.gradle.api.Project;
import org.gradle.api.artifacts.ConfigurationContainer;
import org.gradle.api.artifacts.Dependency;
import org.gradle.api.initialization.dsl.ScriptHandler;

/** Fetches the binary from where the plugin came, so that a user has no second repository to declare. */
final class BinaryArtifact {
    static final String VERSION = readVersion();

    private BinaryArtifact() {}

    /** The artifact, or no file: the task says what is missing, and only if it has to run. */
    static Callable<Set<File>> of(Project project) {
        return () -> {
            if (Binary.isOverride(System.getenv(Binary.OVERRIDE))) {
                return Set.of();
            }
            ScriptHandler script = project.getBuildscript();
            Set<File> found = resolve(project, script.getConfigurations());
            for (Project owner = project; found.isEmpty() && owner.getParent() != null; owner = owner.getParent()) {
                // Only a project's own configurations may be resolved in its name.
                script.getRepositories()
                        .addAll(owner.getParent().getBuildscript().getRepositories());
                found = resolve(project, script.getConfigurations());
            }
            return found.isEmpty() ? resolve(project, project.getConfigurations()) : found;
        };
    }

    private static Set<File> resolve(Project project, ConfigurationContainer configurations) {
        Dependency binary = project.getDependencies().create(Binary.coordinates(VERSION));
        return configurations
                .detachedConfiguration(binary)
                .getIncoming()
                .artifactView(view -> view.lenient(true))
                .getFiles()
                .getFiles();
    }

    private static String readVersion() {
        try (InputStream file = BinaryArtifact.class.getResourceAsStream("plugin.properties")) {
            Properties properties = new Properties();
            properties.load(file);
            return properties.getProperty("version");
        } catch (IOException unreadable) {
            throw new UncheckedIOException("The plugin's own jar is damaged", unreadable);
        }
    }
}
