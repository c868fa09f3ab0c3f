package dev.atomicfud.gradle;

import dev.atomicfud.launcher.Variant;
import java.io.File;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import kotlinx.atomicfu.plugin.gradle.AtomicFUPluginExtension;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.Directory;
import org.gradle.api.file.FileCollection;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.TaskProvider;

/** The classes of one compilation, before and after its task. */
final class TransformedClasses {
    private final Project project;
    private final FileCollection untransformed;
    private final TaskProvider<TransformTask> task;
    private final Provider<Directory> folder;

    private TransformedClasses(
            Project project,
            FileCollection untransformed,
            TaskProvider<TransformTask> task,
            Provider<Directory> folder) {
        this.project = project;
        this.untransformed = untransformed;
        this.task = task;
        this.folder = folder;
    }

    /** Java classes go through the task with Kotlin's, since they may use the same atomics. */
    static TransformedClasses register(
            Project project, AtomicFUPluginExtension options, KotlinCompilation compilation) {
        Optional<SourceSet> java = compilation.javaSourceSet(project);
        ConfigurableFileCollection output = compilation.classFolders();
        // Without the dependency on the `classes` task, which will wait for ours.
        ConfigurableFileCollection compiled = project.files(output.getFrom().stream()
                .filter(source -> !isOnlyADependency(source))
                .toArray());
        compiled.builtBy(compilation.compileTaskName());
        java.ifPresent(sourceSet -> compiled.builtBy((Callable<List<Task>>) () -> compileTasks(project, sourceSet)));

        String name = compilation.qualifiedName();
        Provider<Directory> folder = project.getLayout()
                .getBuildDirectory()
                .dir("classes/atomicfu/" + Character.toLowerCase(name.charAt(0)) + name.substring(1));
        TaskProvider<TransformTask> task = project.getTasks()
                .register("transform" + name + "Atomicfu", TransformTask.class, transform -> {
                    transform.setDescription("Turns the atomics of " + compilation.name() + " into plain fields.");
                    transform.getInputFolders().from(compiled);
                    transform.getOutputFolder().set(folder);
                    transform.getJvmVariant().set(project.provider(() -> Variant.valueOf(options.getJvmVariant())));
                    transform.getTransformer().configureFrom(project, options, compilation);
                });
        Provider<Directory> built = task.flatMap(TransformTask::getOutputFolder);
        output.setFrom(built);
        java.map(sourceSet -> (ConfigurableFileCollection) sourceSet.getOutput().getClassesDirs())
                .ifPresent(javaOutput -> javaOutput.setFrom(built));
        project.getTasks().named(compilation.lifecycleTaskName()).configure(classes -> classes.dependsOn(task));
        return new TransformedClasses(project, compiled, task, folder);
    }

    FileCollection untransformed() {
        return untransformed;
    }

    TaskProvider<TransformTask> task() {
        return task;
    }

    File folder() {
        return folder.get().getAsFile();
    }

    /** The untransformed classes come first, so they also hide a jar of this project further on. */
    FileCollection undoIn(FileCollection classPath) {
        return untransformed.plus(classPath.minus(project.files(folder)));
    }

    Callable<FileCollection> undoIfIn(FileCollection folders) {
        return () -> folders.contains(folder()) ? undoIn(folders) : folders;
    }

    private static boolean isOnlyADependency(Object source) {
        return source instanceof ConfigurableFileCollection
                && ((ConfigurableFileCollection) source).getFrom().isEmpty();
    }

    private static List<Task> compileTasks(Project project, SourceSet sourceSet) {
        return List.of("java", "groovy", "scala").stream()
                .map(language -> project.getTasks().findByName(sourceSet.getCompileTaskName(language)))
                .filter(Objects::nonNull)
                .collect(Collectors.toList());
    }
}
