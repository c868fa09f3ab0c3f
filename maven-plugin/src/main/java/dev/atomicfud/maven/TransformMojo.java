package dev.atomicfud.maven;

import dev.atomicfud.launcher.Binary;
import dev.atomicfud.launcher.LauncherException;
import dev.atomicfud.launcher.Report;
import dev.atomicfud.launcher.Request;
import dev.atomicfud.launcher.SourceRoots;
import dev.atomicfud.launcher.Variant;
import java.io.File;
import java.nio.file.Path;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.RepositorySystemSession;

/** Turns the module's atomics into plain fields, so that it runs without the atomicfu library. */
@Mojo(name = "transform", defaultPhase = LifecyclePhase.PROCESS_CLASSES, threadSafe = true)
public final class TransformMojo extends AbstractMojo {
    /** The folder of compiled classes. */
    @Parameter(property = "atomicfu.input", defaultValue = "${project.build.outputDirectory}", required = true)
    private File input;

    /** The folder for the transformed classes. It may be the input. */
    @Parameter(property = "atomicfu.output", defaultValue = "${project.build.outputDirectory}", required = true)
    private File output;

    /** FU (the default), VH or BOTH, in any letter case. */
    @Parameter(property = "atomicfu.jvmVariant")
    private String jvmVariant;

    /** The older name of jvmVariant, which wins when both are set. */
    @Parameter(property = "atomicfu.variant")
    private String variant;

    /** Says that the library will be there at run time, so that code which needs it is no error. */
    @Parameter(property = "atomicfu.keepLibrary", defaultValue = "false")
    private boolean keepLibrary;

    /** Also logs which binary runs, and its notes. */
    @Parameter(property = "atomicfu.verbose", defaultValue = "false")
    private boolean verbose;

    /** Does nothing. The classes then need the library at run time. */
    @Parameter(property = "atomicfu.skip", defaultValue = "false")
    private boolean skip;

    @Parameter(defaultValue = "${project}", readonly = true)
    private MavenProject project;

    @Parameter(defaultValue = "${session}", readonly = true)
    private MavenSession session;

    @Parameter(defaultValue = "${plugin.version}", readonly = true)
    private String pluginVersion;

    private final RepositorySystem repositorySystem;

    @Inject
    public TransformMojo(RepositorySystem repositorySystem) {
        this.repositorySystem = repositorySystem;
    }

    @Override
    public void execute() throws MojoExecutionException, MojoFailureException {
        if (skip) {
            getLog().info("Skipping the transformation");
            return;
        }
        Variant chosen = chosenVariant();
        if (!input.exists()) {
            acceptMissingInput(ModuleSources.of(project));
            return;
        }
        Report report = run(new Request(input.toPath(), output.toPath())
                .variant(chosen)
                .verbose(verbose)
                .keepLibrary(keepLibrary));
        new ReportLogger(getLog(), project).log(report);
        if (!report.succeeded()) {
            long errors = report.errorCount();
            throw new MojoFailureException("Could not transform " + input + ": see the "
                    + (errors == 1 ? "error" : errors + " errors") + " above.");
        }
        if (chosen == Variant.BOTH) {
            MultiReleaseCheck.warning(project).ifPresent(getLog()::warn);
        }
    }

    private Variant chosenVariant() throws MojoFailureException {
        try {
            Variant older = variant == null ? Variant.FU : Variant.parse("variant", variant);
            return jvmVariant == null ? older : Variant.parse("jvmVariant", jvmVariant);
        } catch (IllegalArgumentException unknown) {
            throw new MojoFailureException(unknown.getMessage());
        }
    }

    /** A parent may set the goal up for modules without Kotlin. With Kotlin, going on would ship the wrong classes. */
    private void acceptMissingInput(SourceRoots sources) throws MojoFailureException {
        if (sources.containKotlin()) {
            throw new MojoFailureException("The module has Kotlin sources, but the input " + input + " does not exist."
                    + "\n  remedy: Set `input` to the `output` of kotlin-maven-plugin, and run this goal after it.");
        }
        getLog().info("No classes to transform");
    }

    private Report run(Request request) throws MojoExecutionException {
        RepositorySystemSession repositories = session.getRepositorySession();
        Path store = repositories.getLocalRepository().getBasedir().toPath().resolve(".cache/atomicfud");
        // The session's environment is the build's even where the JVM outlives it, as mvnd's does.
        String override = session.getSystemProperties().getProperty("env." + Binary.OVERRIDE);
        try {
            PluginRepositories resolver = new PluginRepositories(repositorySystem, repositories, project);
            Binary binary = Binary.find(pluginVersion, override, resolver, store);
            if (verbose) {
                getLog().info("Running " + binary.path());
            }
            return binary.transform(request);
        } catch (LauncherException failure) {
            throw new MojoExecutionException(failure.getMessage());
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new MojoExecutionException("The transformation was interrupted.");
        }
    }
}
