import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;

/**
 * Finds the constants of a class that name the library, whether or not anything uses them. Only
 * plain text may: a string constant, or a string in an annotation other than Kotlin's metadata.
 */
final class LibraryReferences {
    private static final String LIBRARY = "kotlinx/atomicfu";

    private static final int UTF8 = 1;
    private static final int CLASS = 7;
    private static final int STRING = 8;
    private static final int NAME_AND_TYPE = 12;
    private static final int METHOD_TYPE = 16;

    private LibraryReferences() {}

    static Set<String> in(ClassReader reader, byte[] bytes, ClassNode type) throws IOException {
        Set<String> constants = new TreeSet<>();
        Set<String> symbols = new HashSet<>();
        Set<String> texts = annotationTexts(type);
        char[] buffer = new char[reader.getMaxStringLength()];
        for (int index = 1; index < reader.getItemCount(); index++) {
            int offset = reader.getItem(index);
            // The slot after a long or a double has no offset.
            switch (offset == 0 ? 0 : bytes[offset - 1]) {
                case UTF8 ->
                    constants.add(new DataInputStream(new ByteArrayInputStream(bytes, offset, bytes.length)).readUTF());
                case STRING -> texts.add(reader.readUTF8(offset, buffer));
                case CLASS, METHOD_TYPE -> symbols.add(reader.readUTF8(offset, buffer));
                case NAME_AND_TYPE -> symbols.add(reader.readUTF8(offset + 2, buffer));
                default -> {}
            }
        }
        // One constant can serve as both, and then it is not plain text.
        texts.removeAll(symbols);
        constants.removeIf(constant -> !constant.contains(LIBRARY) || texts.contains(constant));
        return constants;
    }

    private static Set<String> annotationTexts(ClassNode type) {
        Set<String> texts = new HashSet<>();
        List<List<AnnotationNode>> annotations = new ArrayList<>();
        annotations.add(type.visibleAnnotations);
        annotations.add(type.invisibleAnnotations);
        type.methods.forEach(method -> annotations.add(method.visibleAnnotations));
        collect(annotations, texts);
        return texts;
    }

    private static void collect(Object value, Set<String> texts) {
        if (value instanceof String text) {
            texts.add(text);
        } else if (value instanceof List<?> values) {
            values.forEach(element -> collect(element, texts));
        } else if (value instanceof AnnotationNode node && !node.desc.equals("Lkotlin/Metadata;")) {
            collect(node.values, texts);
        }
    }
}
