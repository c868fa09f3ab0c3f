package dev.atomicfud.gradle;

import dev.atomicfud.launcher.Binary;
import dev.atomicfud.launcher.LauncherException;
import dev.atomicfud.launcher.Report;
import dev.atomicfud.launcher.Request;
import dev.atomicfud.launcher.SourceRoots;
import dev.atomicfud.launcher.Variant;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import kotlinx.atomicfu.plugin.gradle.AtomicFUPluginExtension;
import org.gradle.api.DefaultTask;
import org.gradle.api.GradleException;
import org.gradle.api.Project;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.CacheableTask;
import org.gradle.api.tasks.IgnoreEmptyDirectories;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.OutputDirectory;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.SkipWhenEmpty;
import org.gradle.api.tasks.TaskAction;

/** Transforms the folders of one compilation, as one module, into one folder. */
@CacheableTask
public abstract class TransformTask extends DefaultTask {
    @InputFiles
    @SkipWhenEmpty
    @IgnoreEmptyDirectories
    @PathSensitive(PathSensitivity.RELATIVE)
    public abstract ConfigurableFileCollection getInputFolders();

    @OutputDirectory
    public abstract DirectoryProperty getOutputFolder();

    @Input
    public abstract Property<Variant> getJvmVariant();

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

    @TaskAction
    public void transform() throws InterruptedException {
        List<Path> inputs = new ArrayList<>();
        for (File folder : getInputFolders()) {
            if (Files.isDirectory(folder.toPath())) {
                inputs.add(folder.toPath());
            }
        }
        Request request = new Request(
                        inputs.get(0), getOutputFolder().get().getAsFile().toPath())
                .moreInputs(inputs.subList(1, inputs.size()))
                // The build cache fills the folder too, and the binary keeps no record of that.
                .ownsOutput(true)
                .variant(getJvmVariant().get())
                .keepLibrary(getKeepLibrary().get())
                .verbose(getVerbose().get());
        Report report = run(request);
        new ReportLogger(getLogger(), this::sourceRoots, getVerbose().get()).log(report);
        if (!report.succeeded()) {
            throw new GradleException("The atomics could not be transformed. See the log for the cause.");
        }
    }

    private Report run(Request request) throws InterruptedException {
        String override = getBinaryOverride().isEmpty()
                ? null
                : getBinaryOverride().getSingleFile().getPath();
        Path store = getBinaryStore().get().getAsFile().toPath();
        try {
            return Binary.find(BinaryArtifact.VERSION, override, this::resolvedArtifact, store)
                    .transform(request);
        } catch (LauncherException failure) {
            throw new GradleException(failure.getMessage());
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
