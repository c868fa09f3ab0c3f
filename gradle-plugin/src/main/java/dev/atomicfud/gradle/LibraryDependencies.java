package dev.atomicfud.gradle;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import kotlinx.atomicfu.plugin.gradle.AtomicFUPluginExtension;
import org.gradle.api.Project;

/** Adds the atomicfu library to each compilation, in the narrowest scope that lets its code run. */
final class LibraryDependencies {
    private final Project project;
    private final String version;

    LibraryDependencies(Project project, AtomicFUPluginExtension options) {
        this.project = project;
        this.version = options.getDependenciesVersion();
    }

    /** The newest tested version that this compiler can read. */
    static String defaultVersion(Optional<KotlinPlugin> kotlin) {
        return kotlin.map(plugin -> plugin.isAtLeast(2, 2)).orElse(true) ? "0.31.0" : "0.23.1";
    }

    void addToTargets(KotlinPlugin kotlin, Policy policy) {
        List<KotlinTarget> targets = kotlin.targets().stream()
                .filter(target -> target.platform() != Platform.METADATA)
                .collect(Collectors.toList());
        boolean isNeededByAll = targets.stream().allMatch(policy::needsLibraryAtRunTime);
        if (kotlin.isMultiplatform()) {
            KotlinSourceSet common = kotlin.sourceSet("commonMain");
            addTo(isNeededByAll ? common.implementation() : common.compileOnly());
            addTo(kotlin.sourceSet("commonTest").implementation());
        }
        for (KotlinTarget target : targets) {
            // Kotlin's plugin accepts compileOnly in common code only if the klib targets export the dependency.
            boolean isExported =
                    !isNeededByAll && target.platform() != Platform.JVM && target.platform() != Platform.ANDROID;
            if (target.platform() == Platform.ANDROID && !kotlin.isMultiplatform()) {
                addTo("implementation");
                continue;
            }
            target.eachCompilation(compilation -> {
                KotlinSourceSet own = compilation.defaultSourceSet();
                if (compilation.isTestLike()) {
                    addTo(own.implementation());
                } else if (policy.needsLibraryAtRunTime(target)) {
                    addTo(isExported ? own.api() : own.implementation());
                } else {
                    addTo(own.compileOnly());
                }
            });
        }
    }

    void addTo(String configuration) {
        if (version != null) {
            project.getDependencies().add(configuration, "org.jetbrains.kotlinx:atomicfu:" + version);
        }
    }
}
