//! The instruction set, as one table from which the constants, the decoder and the stack effects follow.

#[derive(Clone, Copy, Debug)]
pub struct Opcode {
    pub operands: Operands,
    /// Stack slots taken, before those that a descriptor or a dimension count adds.
    pub pops: usize,
    pub pushes: Pushes,
}

/// What follows the opcode in the code array.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operands {
    None,
    Byte,
    Short,
    Local,
    ImpliedLocal,
    Increment,
    PoolByte,
    Pool,
    PoolCount,
    PoolCountZero,
    Jump,
    WideJump,
    Switch,
    Wide,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pushes {
    Nothing,
    Null,
    Int,
    Long,
    Float,
    Double,
    /// It depends on an operand or on the stack.
    Computed,
}

pub fn lookup(op: u8) -> Option<Opcode> {
    TABLE.get(usize::from(op)).copied()
}

macro_rules! opcodes {
    ($($value:literal $name:ident $operands:ident $pops:literal $pushes:ident)*) => {
        $(
            #[allow(dead_code, reason = "the table is whole, whichever names the engine uses")]
            pub const $name: u8 = $value;
        )*
        const TABLE: &[Opcode] = &[$(Opcode { operands: Operands::$operands, pops: $pops, pushes: Pushes::$pushes }),*];
    };
}

opcodes! {
      0 NOP             None          0 Nothing
      1 ACONST_NULL     None          0 Null
      2 ICONST_M1       None          0 Int
      3 ICONST_0        None          0 Int
      4 ICONST_1        None          0 Int
      5 ICONST_2        None          0 Int
      6 ICONST_3        None          0 Int
      7 ICONST_4        None          0 Int
      8 ICONST_5        None          0 Int
      9 LCONST_0        None          0 Long
     10 LCONST_1        None          0 Long
     11 FCONST_0        None          0 Float
     12 FCONST_1        None          0 Float
     13 FCONST_2        None          0 Float
     14 DCONST_0        None          0 Double
     15 DCONST_1        None          0 Double
     16 BIPUSH          Byte          0 Int
     17 SIPUSH          Short         0 Int
     18 LDC             PoolByte      0 Computed
     19 LDC_W           Pool          0 Computed
     20 LDC2_W          Pool          0 Computed
     21 ILOAD           Local         0 Int
     22 LLOAD           Local         0 Long
     23 FLOAD           Local         0 Float
     24 DLOAD           Local         0 Double
     25 ALOAD           Local         0 Computed
     26 ILOAD_0         ImpliedLocal  0 Int
     27 ILOAD_1         ImpliedLocal  0 Int
     28 ILOAD_2         ImpliedLocal  0 Int
     29 ILOAD_3         ImpliedLocal  0 Int
     30 LLOAD_0         ImpliedLocal  0 Long
     31 LLOAD_1         ImpliedLocal  0 Long
     32 LLOAD_2         ImpliedLocal  0 Long
     33 LLOAD_3         ImpliedLocal  0 Long
     34 FLOAD_0         ImpliedLocal  0 Float
     35 FLOAD_1         ImpliedLocal  0 Float
     36 FLOAD_2         ImpliedLocal  0 Float
     37 FLOAD_3         ImpliedLocal  0 Float
     38 DLOAD_0         ImpliedLocal  0 Double
     39 DLOAD_1         ImpliedLocal  0 Double
     40 DLOAD_2         ImpliedLocal  0 Double
     41 DLOAD_3         ImpliedLocal  0 Double
     42 ALOAD_0         ImpliedLocal  0 Computed
     43 ALOAD_1         ImpliedLocal  0 Computed
     44 ALOAD_2         ImpliedLocal  0 Computed
     45 ALOAD_3         ImpliedLocal  0 Computed
     46 IALOAD          None          2 Int
     47 LALOAD          None          2 Long
     48 FALOAD          None          2 Float
     49 DALOAD          None          2 Double
     50 AALOAD          None          2 Computed
     51 BALOAD          None          2 Int
     52 CALOAD          None          2 Int
     53 SALOAD          None          2 Int
     54 ISTORE          Local         1 Nothing
     55 LSTORE          Local         2 Nothing
     56 FSTORE          Local         1 Nothing
     57 DSTORE          Local         2 Nothing
     58 ASTORE          Local         1 Nothing
     59 ISTORE_0        ImpliedLocal  1 Nothing
     60 ISTORE_1        ImpliedLocal  1 Nothing
     61 ISTORE_2        ImpliedLocal  1 Nothing
     62 ISTORE_3        ImpliedLocal  1 Nothing
     63 LSTORE_0        ImpliedLocal  2 Nothing
     64 LSTORE_1        ImpliedLocal  2 Nothing
     65 LSTORE_2        ImpliedLocal  2 Nothing
     66 LSTORE_3        ImpliedLocal  2 Nothing
     67 FSTORE_0        ImpliedLocal  1 Nothing
     68 FSTORE_1        ImpliedLocal  1 Nothing
     69 FSTORE_2        ImpliedLocal  1 Nothing
     70 FSTORE_3        ImpliedLocal  1 Nothing
     71 DSTORE_0        ImpliedLocal  2 Nothing
     72 DSTORE_1        ImpliedLocal  2 Nothing
     73 DSTORE_2        ImpliedLocal  2 Nothing
     74 DSTORE_3        ImpliedLocal  2 Nothing
     75 ASTORE_0        ImpliedLocal  1 Nothing
     76 ASTORE_1        ImpliedLocal  1 Nothing
     77 ASTORE_2        ImpliedLocal  1 Nothing
     78 ASTORE_3        ImpliedLocal  1 Nothing
     79 IASTORE         None          3 Nothing
     80 LASTORE         None          4 Nothing
     81 FASTORE         None          3 Nothing
     82 DASTORE         None          4 Nothing
     83 AASTORE         None          3 Nothing
     84 BASTORE         None          3 Nothing
     85 CASTORE         None          3 Nothing
     86 SASTORE         None          3 Nothing
     87 POP             None          1 Nothing
     88 POP2            None          2 Nothing
     89 DUP             None          1 Computed
     90 DUP_X1          None          2 Computed
     91 DUP_X2          None          3 Computed
     92 DUP2            None          2 Computed
     93 DUP2_X1         None          3 Computed
     94 DUP2_X2         None          4 Computed
     95 SWAP            None          2 Computed
     96 IADD            None          2 Int
     97 LADD            None          4 Long
     98 FADD            None          2 Float
     99 DADD            None          4 Double
    100 ISUB            None          2 Int
    101 LSUB            None          4 Long
    102 FSUB            None          2 Float
    103 DSUB            None          4 Double
    104 IMUL            None          2 Int
    105 LMUL            None          4 Long
    106 FMUL            None          2 Float
    107 DMUL            None          4 Double
    108 IDIV            None          2 Int
    109 LDIV            None          4 Long
    110 FDIV            None          2 Float
    111 DDIV            None          4 Double
    112 IREM            None          2 Int
    113 LREM            None          4 Long
    114 FREM            None          2 Float
    115 DREM            None          4 Double
    116 INEG            None          1 Int
    117 LNEG            None          2 Long
    118 FNEG            None          1 Float
    119 DNEG            None          2 Double
    120 ISHL            None          2 Int
    121 LSHL            None          3 Long
    122 ISHR            None          2 Int
    123 LSHR            None          3 Long
    124 IUSHR           None          2 Int
    125 LUSHR           None          3 Long
    126 IAND            None          2 Int
    127 LAND            None          4 Long
    128 IOR             None          2 Int
    129 LOR             None          4 Long
    130 IXOR            None          2 Int
    131 LXOR            None          4 Long
    132 IINC            Increment     0 Nothing
    133 I2L             None          1 Long
    134 I2F             None          1 Float
    135 I2D             None          1 Double
    136 L2I             None          2 Int
    137 L2F             None          2 Float
    138 L2D             None          2 Double
    139 F2I             None          1 Int
    140 F2L             None          1 Long
    141 F2D             None          1 Double
    142 D2I             None          2 Int
    143 D2L             None          2 Long
    144 D2F             None          2 Float
    145 I2B             None          1 Int
    146 I2C             None          1 Int
    147 I2S             None          1 Int
    148 LCMP            None          4 Int
    149 FCMPL           None          2 Int
    150 FCMPG           None          2 Int
    151 DCMPL           None          4 Int
    152 DCMPG           None          4 Int
    153 IFEQ            Jump          1 Nothing
    154 IFNE            Jump          1 Nothing
    155 IFLT            Jump          1 Nothing
    156 IFGE            Jump          1 Nothing
    157 IFGT            Jump          1 Nothing
    158 IFLE            Jump          1 Nothing
    159 IF_ICMPEQ       Jump          2 Nothing
    160 IF_ICMPNE       Jump          2 Nothing
    161 IF_ICMPLT       Jump          2 Nothing
    162 IF_ICMPGE       Jump          2 Nothing
    163 IF_ICMPGT       Jump          2 Nothing
    164 IF_ICMPLE       Jump          2 Nothing
    165 IF_ACMPEQ       Jump          2 Nothing
    166 IF_ACMPNE       Jump          2 Nothing
    167 GOTO            Jump          0 Nothing
    168 JSR             Jump          0 Int
    169 RET             Local         0 Nothing
    170 TABLESWITCH     Switch        1 Nothing
    171 LOOKUPSWITCH    Switch        1 Nothing
    172 IRETURN         None          1 Nothing
    173 LRETURN         None          2 Nothing
    174 FRETURN         None          1 Nothing
    175 DRETURN         None          2 Nothing
    176 ARETURN         None          1 Nothing
    177 RETURN          None          0 Nothing
    178 GETSTATIC       Pool          0 Computed
    179 PUTSTATIC       Pool          0 Computed
    180 GETFIELD        Pool          1 Computed
    181 PUTFIELD        Pool          1 Computed
    182 INVOKEVIRTUAL   Pool          1 Computed
    183 INVOKESPECIAL   Pool          1 Computed
    184 INVOKESTATIC    Pool          0 Computed
    185 INVOKEINTERFACE PoolCountZero 1 Computed
    186 INVOKEDYNAMIC   PoolCountZero 0 Computed
    187 NEW             Pool          0 Computed
    188 NEWARRAY        Byte          1 Computed
    189 ANEWARRAY       Pool          1 Computed
    190 ARRAYLENGTH     None          1 Int
    191 ATHROW          None          1 Nothing
    192 CHECKCAST       Pool          1 Computed
    193 INSTANCEOF      Pool          1 Int
    194 MONITORENTER    None          1 Nothing
    195 MONITOREXIT     None          1 Nothing
    196 WIDE            Wide          0 Nothing
    197 MULTIANEWARRAY  PoolCount     0 Computed
    198 IFNULL          Jump          1 Nothing
    199 IFNONNULL       Jump          1 Nothing
    200 GOTO_W          WideJump      0 Nothing
    201 JSR_W           WideJump      0 Int
}
