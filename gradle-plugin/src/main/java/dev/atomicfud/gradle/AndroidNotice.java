package dev.atomicfud.gradle;

import org.gradle.api.Project;
import org.gradle.api.plugins.ExtensionAware;
import org.gradle.api.plugins.ExtraPropertiesExtension;

/** Says that Android code keeps the library, once in a build however many modules and variants it has. */
final class AndroidNotice {
    private static final String LOGGED = "dev.atomicfud.androidNoticeLogged";

    private AndroidNotice() {}

    static void logOnce(Project project) {
        // On the build, since each project may have loaded the plugin's classes anew.
        ExtraPropertiesExtension build =
                ((ExtensionAware) project.getGradle()).getExtensions().getExtraProperties();
        synchronized (build) {
            if (!build.has(LOGGED)) {
                build.set(LOGGED, true);
                project.getLogger()
                        .lifecycle("atomicfud does not transform Android targets: they get the atomicfu library at"
                                + " run time.");
            }
        }
    }
}
