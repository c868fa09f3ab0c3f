package dev.atomicfud.gradle;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import kotlinx.atomicfu.plugin.gradle.AtomicFUPluginExtension;
import org.gradle.api.Project;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.FileCollection;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.testing.Test;
import org.gradle.jvm.tasks.Jar;
import org.gradle.testing.jacoco.tasks.JacocoReportBase;

/**
 * Wires one JVM target. The transformed classes become the compilation's output, so that whatever packs, runs or
 * publishes it is right without knowing of us. Only tests, and the reports on them, are led back to the compiler's.
 */
final class JvmWiring {
    private final Project project;
    private final AtomicFUPluginExtension options;
    private final KotlinTarget target;
    private final Map<String, TransformedClasses> byCompilation = new HashMap<>();

    JvmWiring(Project project, AtomicFUPluginExtension options, KotlinTarget target) {
        this.project = project;
        this.options = options;
        this.target = target;
    }

    void wire() {
        target.eachCompilation(compilation -> {
            if (!compilation.isTestLike()) {
                TransformedClasses classes = TransformedClasses.register(project, options, compilation);
                byCompilation.put(compilation.name(), classes);
                OutgoingVariants.redirect(project, classes);
                redirectCoverage(classes);
                configureJar(compilation, classes);
            }
        });
        target.eachCompilation(this::leadBackToCompilerOutput);
    }

    private void leadBackToCompilerOutput(KotlinCompilation test) {
        List<TransformedClasses> seen = test.friends().stream()
                .map(friend -> byCompilation.get(friend.name()))
                .filter(Objects::nonNull)
                .collect(Collectors.toList());
        for (TransformedClasses classes : seen) {
            test.editClassPaths(classes::undoIn);
            test.javaSourceSet(project).ifPresent(sourceSet -> {
                sourceSet.setCompileClasspath(classes.undoIn(sourceSet.getCompileClasspath()));
                sourceSet.setRuntimeClasspath(classes.undoIn(sourceSet.getRuntimeClasspath()));
            });
            project.getTasks()
                    .named(test.compileTaskName())
                    .configure(compile -> new Reflected(compile)
                            .get("getFriendPaths", ConfigurableFileCollection.class)
                            .from(classes.untransformed()));
            redirectTestRuns(test, classes);
        }
    }

    /** A multiplatform test task has copied its compilation's class path by now. */
    private void redirectTestRuns(KotlinCompilation test, TransformedClasses classes) {
        project.getTasks().withType(Test.class).configureEach(run -> {
            FileCollection declared = run.getClasspath();
            Reflected task = new Reflected(run);
            boolean isOfTarget = task.isA("KotlinJvmTest") && target.name().equals(task.call("getTargetName"));
            if (isOfTarget
                    && declared != null
                    && run.getTestClassesDirs()
                            .getFiles()
                            .containsAll(test.classFolders().getFiles())) {
                run.setClasspath(classes.undoIn(declared));
            }
        });
    }

    /** JaCoCo knows a class by its checksum, so a report must read the very classes that the tests ran. */
    private void redirectCoverage(TransformedClasses classes) {
        project.getTasks().withType(JacocoReportBase.class).configureEach(report -> {
            ConfigurableFileCollection folders = report.getClassDirectories();
            FileCollection declared = project.files(folders.getFrom().toArray());
            folders.setFrom(classes.undoIfIn(declared));
        });
    }

    private void configureJar(KotlinCompilation compilation, TransformedClasses classes) {
        String jarName = compilation.name().equals("main")
                ? target.jarTaskName()
                : compilation
                        .javaSourceSet(project)
                        .map(SourceSet::getJarTaskName)
                        .orElse("");
        project.getTasks().withType(Jar.class).configureEach(jar -> {
            if (!jar.getName().equals(jarName)) {
                return;
            }
            // Kotlin's plugin also hands the compiler's folder to the jar directly.
            jar.exclude(new FilesBelow(classes.untransformed()));
            if (options.getJvmVariant().equals("BOTH")) {
                jar.getManifest().getAttributes().put("Multi-Release", "true");
            }
        });
    }
}
