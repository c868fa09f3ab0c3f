package dev.atomicfud.gradle;

import java.util.List;
import java.util.function.Supplier;
import kotlinx.atomicfu.plugin.gradle.AtomicFUPluginExtension;
import org.gradle.api.InvalidUserCodeException;
import org.gradle.api.Plugin;
import org.gradle.api.Project;

/** Has a project's compiled Kotlin transformed, and adds the atomicfu library where it is needed. */
public final class AtomicfudPlugin implements Plugin<Project> {
    /** Android's own plugin can compile Kotlin without any of Kotlin's. */
    private static final String ANDROID = "com.android.base";

    @Override
    public void apply(Project project) {
        Supplier<String> defaultVersion = () -> LibraryDependencies.defaultVersion(KotlinPlugin.of(project));
        AtomicFUPluginExtension options =
                project.getExtensions().create("atomicfu", AtomicFUPluginExtension.class, defaultVersion);
        afterEvaluation(project, () -> {
            if (KotlinPlugin.of(project).isPresent()) {
                // Once more, to come after whatever a Kotlin plugin that was applied later has left until now.
                afterEvaluation(project, () -> configure(project, options));
            } else if (project.getPluginManager().hasPlugin(ANDROID)) {
                new LibraryDependencies(project, options).addTo("implementation");
                AndroidNotice.logOnce(project);
            } else {
                project.getLogger()
                        .warn(
                                "w: atomicfud has nothing to transform in {}, which has no Kotlin plugin. Apply one of"
                                        + " {}, or apply atomicfud only where Kotlin is compiled.",
                                project,
                                KotlinPlugin.IDS);
            }
        });
    }

    private static void configure(Project project, AtomicFUPluginExtension options) {
        KotlinPlugin kotlin = KotlinPlugin.of(project).orElseThrow();
        List<KotlinTarget> targets = kotlin.targets();
        Policy policy = new Policy(project, options);
        new LibraryDependencies(project, options).addToTargets(kotlin, policy);
        for (KotlinTarget target : targets) {
            if (target.platform() == Platform.ANDROID) {
                AndroidNotice.logOnce(project);
            }
            switch (policy.treatmentOf(target)) {
                case TRANSFORMED:
                    new JvmWiring(project, options, target).wire();
                    break;
                case SCRIPTS_TRANSFORMED:
                    new JsWiring(project, options, target).wire();
                    break;
                case COMPILER_PLUGIN:
                    CompilerPlugin.apply(project, kotlin, target);
                    break;
                default:
                    break;
            }
        }
    }

    private static void afterEvaluation(Project project, Runnable action) {
        try {
            project.afterEvaluate(evaluated -> {
                if (evaluated.getState().getFailure() == null) {
                    action.run();
                }
            });
        } catch (InvalidUserCodeException alreadyEvaluated) {
            action.run();
        }
    }
}
