import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/**
 * Prints what ASM sees in modules, one fact a line with tabs between its parts.
 *
 * <p>The argument is a file with one folder or jar a line.
 */
public final class ListClasses {
    private static final StringBuilder FACTS = new StringBuilder();

    private ListClasses() {}

    public static void main(String[] args) throws IOException {
        for (String line : Files.readAllLines(Path.of(args[0]))) {
            fact("module");
            Path path = Path.of(line);
            if (Files.isDirectory(path)) {
                list(new ModuleFolder(path));
            } else {
                try (FileSystem jar = FileSystems.newFileSystem(path)) {
                    list(new ModuleFolder(jar.getPath("/")));
                }
            }
        }
        System.out.print(FACTS);
    }

    private static void list(ModuleFolder module) throws IOException {
        for (String name : module.classNames()) {
            byte[] bytes = Files.readAllBytes(module.root().resolve(name + ".class"));
            try {
                list(new ClassReader(bytes), bytes);
            } catch (RuntimeException e) {
                fact("class", name, 0, "");
                fact("unreadable", e);
            }
        }
    }

    private static void list(ClassReader reader, byte[] bytes) throws IOException {
        ClassNode type = new ClassNode();
        reader.accept(type, 0);
        fact("class", type.name, type.access, type.superName);
        type.fields.forEach(field -> fact("field", field.name, field.desc, field.access));
        type.methods.forEach(method -> fact("method", method.name, method.desc, method.access));
        for (MemberUse use : MemberUse.allIn(type)) {
            if (use.opcode() != Opcodes.PUTFIELD && use.opcode() != Opcodes.PUTSTATIC) {
                fact("use", use.owner(), use.name(), use.descriptor());
            }
        }
        LibraryReferences.in(reader, bytes, type).forEach(text -> fact("library", text));
    }

    private static void fact(Object... parts) {
        FACTS.append(Arrays.stream(parts)
                .map(part -> part.toString().replaceAll("\\p{Cntrl}", " "))
                .collect(Collectors.joining("\t", "", "\n")));
    }
}
