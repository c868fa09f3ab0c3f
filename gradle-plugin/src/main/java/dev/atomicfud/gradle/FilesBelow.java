package dev.atomicfud.gradle;

import java.io.File;
import org.gradle.api.file.FileCollection;
import org.gradle.api.file.FileTreeElement;
import org.gradle.api.specs.Spec;

/** Matches the files of some folders. A class and no lambda, so that the configuration cache can store it. */
final class FilesBelow implements Spec<FileTreeElement> {
    private final FileCollection folders;

    FilesBelow(FileCollection folders) {
        this.folders = folders;
    }

    @Override
    public boolean isSatisfiedBy(FileTreeElement element) {
        for (File folder : folders) {
            File namesake = element.getRelativePath().getFile(folder);
            // Asking an archive's entry for its file unpacks it, so that comes last.
            if (namesake.exists() && namesake.equals(element.getFile())) {
                return true;
            }
        }
        return false;
    }
}
