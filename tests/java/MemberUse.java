import java.util.LinkedHashSet;
import java.util.Set;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** A field or method that code refers to, with the instruction that does. */
record MemberUse(int opcode, String owner, String name, String descriptor) {
    /** All the uses in a class, the bodies of its lambdas included. */
    static Set<MemberUse> allIn(ClassNode type) {
        Set<MemberUse> uses = new LinkedHashSet<>();
        for (MethodNode method : type.methods) {
            for (AbstractInsnNode instruction : method.instructions) {
                if (instruction instanceof FieldInsnNode field) {
                    uses.add(new MemberUse(field.getOpcode(), field.owner, field.name, field.desc));
                } else if (instruction instanceof MethodInsnNode call) {
                    uses.add(new MemberUse(call.getOpcode(), call.owner, call.name, call.desc));
                } else if (instruction instanceof InvokeDynamicInsnNode site) {
                    for (Object argument : site.bsmArgs) {
                        if (argument instanceof Handle body && body.getTag() == Opcodes.H_INVOKESTATIC) {
                            uses.add(new MemberUse(
                                    Opcodes.INVOKESTATIC, body.getOwner(), body.getName(), body.getDesc()));
                        }
                    }
                }
            }
        }
        return uses;
    }
}
