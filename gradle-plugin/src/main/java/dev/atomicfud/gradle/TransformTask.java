package dev.atomicfud.gradle;

import dev.atomicfud.launcher.Request;
import dev.atomicfud.launcher.Variant;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gradle.api.DefaultTask;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.CacheableTask;
import org.gradle.api.tasks.IgnoreEmptyDirectories;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.Nested;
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

    @Nested
    public abstract Transformer getTransformer();

    @TaskAction
    public void transform() {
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
                .variant(getJvmVariant().get());
        getTransformer().transform(request, getLogger());
    }
}
