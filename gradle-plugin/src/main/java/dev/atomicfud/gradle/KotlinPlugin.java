package dev.atomicfud.gradle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.gradle.api.NamedDomainObjectContainer;
import org.gradle.api.Project;

/** The Kotlin plugin of a project. */
final class KotlinPlugin {
    static final List<String> IDS = List.of(
            "org.jetbrains.kotlin.jvm",
            "org.jetbrains.kotlin.multiplatform",
            "org.jetbrains.kotlin.android",
            "org.jetbrains.kotlin.js");

    private final Reflected plugin;
    private final Reflected extension;

    private KotlinPlugin(Object plugin, Object extension) {
        this.plugin = new Reflected(plugin);
        this.extension = new Reflected(extension);
    }

    static Optional<KotlinPlugin> of(Project project) {
        return IDS.stream()
                .<Object>map(project.getPlugins()::findPlugin)
                .filter(Objects::nonNull)
                .findFirst()
                .map(plugin -> new KotlinPlugin(plugin, project.getExtensions().getByName("kotlin")));
    }

    String version() {
        return plugin.text("getPluginVersion");
    }

    boolean isAtLeast(int... wanted) {
        int[] found = Arrays.stream(version().split("[.-]"))
                .limit(wanted.length)
                .mapToInt(Integer::parseInt)
                .toArray();
        return Arrays.compare(found, wanted) >= 0;
    }

    boolean isMultiplatform() {
        return extension.isA("KotlinMultiplatformExtension");
    }

    List<KotlinTarget> targets() {
        if (!isMultiplatform()) {
            return List.of(new KotlinTarget(extension.child("getTarget")));
        }
        List<KotlinTarget> targets = new ArrayList<>();
        for (Object target : extension.get("getTargets", Iterable.class)) {
            targets.add(new KotlinTarget(new Reflected(target)));
        }
        return targets;
    }

    KotlinSourceSet sourceSet(String name) {
        NamedDomainObjectContainer<?> sourceSets = extension.get("getSourceSets", NamedDomainObjectContainer.class);
        return new KotlinSourceSet(new Reflected(sourceSets.getByName(name)));
    }
}
