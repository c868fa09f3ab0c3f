package dev.atomicfud.gradle;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.gradle.api.Project;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.FileCollection;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;

/** One compilation of a Kotlin target, such as {@code main} or {@code test}. */
final class KotlinCompilation {
    private final KotlinTarget target;
    private final Reflected compilation;

    KotlinCompilation(KotlinTarget target, Reflected compilation) {
        this.target = target;
        this.compilation = compilation;
    }

    String name() {
        return compilation.text("getName");
    }

    /** As task and configuration names spell it: {@code JvmMain}, or {@code Main} without multiplatform. */
    String qualifiedName() {
        return capitalized(target.name()) + capitalized(name());
    }

    String compileTaskName() {
        return compilation.text("getCompileKotlinTaskName");
    }

    /** The task that stands for all of its output, such as {@code classes}. */
    String lifecycleTaskName() {
        return compilation.text("getCompileAllTaskName");
    }

    KotlinSourceSet defaultSourceSet() {
        return new KotlinSourceSet(compilation.child("getDefaultSourceSet"));
    }

    List<File> sourceFolders() {
        List<File> folders = new ArrayList<>();
        for (Object sourceSet : compilation.get("getAllKotlinSourceSets", Iterable.class)) {
            folders.addAll(new KotlinSourceSet(new Reflected(sourceSet)).folders());
        }
        return folders;
    }

    ConfigurableFileCollection classFolders() {
        return compilation.child("getOutput").get("getClassesDirs", ConfigurableFileCollection.class);
    }

    Optional<SourceSet> javaSourceSet(Project project) {
        String name =
                target.sharesJavaSourceSets() ? name() : defaultSourceSet().name();
        return Optional.ofNullable(project.getExtensions().findByType(SourceSetContainer.class))
                .map(sourceSets -> sourceSets.findByName(name));
    }

    /** The compilations whose internal declarations it sees, directly or through another. */
    List<KotlinCompilation> friends() {
        String getter = compilation.has("getAssociatedCompilations") ? "getAssociatedCompilations" : "getAssociateWith";
        List<KotlinCompilation> friends = new ArrayList<>();
        for (Object associated : compilation.get(getter, Iterable.class)) {
            KotlinCompilation friend = new KotlinCompilation(target, new Reflected(associated));
            friends.add(friend);
            friends.addAll(friend.friends());
        }
        return friends;
    }

    /** It may use another compilation's internal atomics, which exist only before the transformation. */
    boolean isTestLike() {
        return name().equals("test") || !friends().isEmpty();
    }

    void editClassPaths(UnaryOperator<FileCollection> edit) {
        for (String classPath : List.of("CompileDependencyFiles", "RuntimeDependencyFiles")) {
            compilation.call("set" + classPath, edit.apply(compilation.get("get" + classPath, FileCollection.class)));
        }
    }

    private static String capitalized(String name) {
        return name.isEmpty() ? name : name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
    }
}
