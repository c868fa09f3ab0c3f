package dev.atomicfud.maven;

import dev.atomicfud.launcher.Diagnostic;
import dev.atomicfud.launcher.Report;
import dev.atomicfud.launcher.SourceRoots;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.apache.maven.plugin.logging.Log;
import org.apache.maven.project.MavenProject;

/** Writes a report to Maven's log, with paths that a terminal or an IDE can link. */
final class ReportLogger {
    private final Log log;
    private final MavenProject project;

    ReportLogger(Log log, MavenProject project) {
        this.log = log;
        this.project = project;
    }

    void log(Report report) {
        if (!report.diagnostics().isEmpty()) {
            log(report.diagnostics(), ModuleSources.of(project));
        }
        if (report.succeeded()) {
            log.info(report.summary());
        }
    }

    private void log(List<Diagnostic> diagnostics, SourceRoots sources) {
        for (Diagnostic diagnostic : diagnostics) {
            Consumer<String> level = level(diagnostic.severity());
            level.accept(location(diagnostic, sources) + diagnostic.message() + " [" + diagnostic.code() + "]");
            diagnostic.remedy().ifPresent(remedy -> level.accept("  remedy: " + remedy));
        }
    }

    private Consumer<String> level(Diagnostic.Severity severity) {
        switch (severity) {
            case ERROR:
                return log::error;
            case WARNING:
                return log::warn;
            default:
                return log::info;
        }
    }

    private static String location(Diagnostic diagnostic, SourceRoots sources) {
        String line = diagnostic.line().map(number -> ":" + number).orElse("");
        return diagnostic
                .file()
                .map(file -> sources.locate(file).map(Path::toString).orElse(file) + line + ": ")
                .orElse("");
    }
}
