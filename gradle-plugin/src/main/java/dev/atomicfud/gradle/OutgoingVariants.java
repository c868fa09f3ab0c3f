package dev.atomicfud.gradle;

import org.gradle.api.Project;
import org.gradle.api.artifacts.ConfigurationVariant;
import org.gradle.api.artifacts.type.ArtifactTypeDefinition;

/** Other projects may compile against class folders instead of a jar, and those are listed apart from the output. */
final class OutgoingVariants {
    private OutgoingVariants() {}

    static void redirect(Project project, TransformedClasses classes) {
        project.getConfigurations()
                .configureEach(configuration ->
                        configuration.getOutgoing().getVariants().configureEach(variant -> redirect(variant, classes)));
    }

    private static void redirect(ConfigurationVariant variant, TransformedClasses classes) {
        if (!variant.getName().equals("classes")) {
            return;
        }
        boolean hadCompilerOutput = variant.getArtifacts()
                .removeIf(artifact -> classes.untransformed().contains(artifact.getFile()));
        boolean hasOurs = variant.getArtifacts().getFiles().contains(classes.folder());
        if (hadCompilerOutput && !hasOurs) {
            variant.artifact(classes.folder(), artifact -> {
                artifact.setType(ArtifactTypeDefinition.JVM_CLASS_DIRECTORY);
                artifact.builtBy(classes.task());
            });
        }
    }
}
