package dev.atomicfud.gradle;

import dev.atomicfud.launcher.Binary;
import dev.atomicfud.launcher.LauncherException;
import dev.atomicfud.launcher.Report;
import dev.atomicfud.launcher.Request;
import dev.atomicfud.launcher.SourceRoots;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import kotlinx.atomicfu.plugin.gradle.AtomicFUPluginExtension;
import org.gradle.api.GradleException;
import org.gradle.api.Project;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.logging.Logger;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;

/** Runs the binary for one compilation, and logs its report. It holds no project, so a task may keep it. */
public abstract class Transformer {
    @Input
    public abstract Property<Boolean> getKeepLibrary();

    /** The binary of {@code ATOMICFUD_BINARY}, if that is set. It may be of any version, so its content counts. */
    @InputFiles
    @PathSensitive(PathSensitivity.NONE)
    public abstract ConfigurableFileCollection getBinaryOverride();

    /** No input: the plugin's version stands for it, so that machines of different platforms share outputs. */
    @Internal
    public abstract ConfigurableFileCollection getBinaryArtifact();

    @Internal
    public abstract DirectoryProperty getBinaryStore();

    @Internal
    public abstract ListProperty<File> getSourceFolders();

    @Internal
    public abstract Property<Boolean> getVerbose();

    void configureFrom(Project project, AtomicFUPluginExtension options, KotlinCompilation compilation) {
        getKeepLibrary().set(project.provider(options::getKeepLibrary));
        getVerbose().set(project.provider(options::getVerbose));
        getSourceFolders().set(project.provider(compilation::sourceFolders));
        String override = System.getenv(Binary.OVERRIDE);
        if (Binary.isOverride(override)) {
            getBinaryOverride().from(new File(override));
        }
        getBinaryArtifact().from(project.provider(BinaryArtifact.of(project)));
        getBinaryStore().set(new File(project.getGradle().getGradleUserHomeDir(), "caches/atomicfud"));
    }

    void transform(Request request, Logger logger) {
        Report report = run(
                request.keepLibrary(getKeepLibrary().get()).verbose(getVerbose().get()));
        new ReportLogger(logger, this::sourceRoots, getVerbose().get()).log(report);
        if (!report.succeeded()) {
            throw new GradleException("The atomics could not be transformed. See the log for the cause.");
        }
    }

    private Report run(Request request) {
        String override = getBinaryOverride().isEmpty()
                ? null
                : getBinaryOverride().getSingleFile().getPath();
        Path store = getBinaryStore().get().getAsFile().toPath();
        try {
            return Binary.find(BinaryArtifact.VERSION, override, this::resolvedArtifact, store)
                    .transform(request);
        } catch (LauncherException failure) {
            throw new GradleException(failure.getMessage());
        } catch (InterruptedException cancelled) {
            Thread.currentThread().interrupt();
            throw new GradleException("The transformation was cancelled.", cancelled);
        }
    }

    private Path resolvedArtifact(String group, String name, String version, String classifier, String extension)
            throws IOException {
        for (File artifact : getBinaryArtifact()) {
            return artifact.toPath();
        }
        throw new IOException("neither the repositories of the build script nor those of the project have "
                + Binary.coordinates(version) + ".");
    }

    private SourceRoots sourceRoots() {
        return new SourceRoots(
                getSourceFolders().get().stream().map(File::toPath).collect(Collectors.toList()));
    }
}
