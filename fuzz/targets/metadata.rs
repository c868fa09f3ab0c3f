//! Any bytes as the Kotlin metadata of a class that is otherwise valid, so that every input reaches that reader.
#![no_main]

/// `d2`. The class has the field `count`, so declarations that name it are edited.
const STRINGS: [&str; 7] = [
    "count",
    "Lkotlinx/atomicfu/AtomicInt;",
    "Lkotlinx/atomicfu/AtomicArray;",
    "Lkotlinx/atomicfu/locks/SynchronizedObject;",
    "()Lkotlinx/atomicfu/AtomicInt;",
    "Lkotlin/Function1;",
    "",
];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    if let [kind, data @ ..] = input
        && data.len() < 0x7FFF
    {
        atomicfud_fuzz::transform(&class_with(kind % 6, data));
    }
});

fn class_with(kind: u8, data: &[u8]) -> Vec<u8> {
    let encode =
        |&byte: &u8| if (1..0x80).contains(&byte) { vec![byte] } else { vec![0xC0 | byte >> 6, 0x80 | byte & 0x3F] };
    let d1: Vec<u8> = [0].iter().chain(data).flat_map(encode).collect();
    // Constants 1 to 8, then the strings from 9, then the kind at 16 and the two classes.
    let names = ["Fuzzed", "java/lang/Object", "RuntimeVisibleAnnotations", "Lkotlin/Metadata;", "k", "d1", "d2"];
    let texts = names.map(str::as_bytes).into_iter().chain([&d1[..]]).chain(STRINGS.map(str::as_bytes));
    let mut class = vec![0xCA, 0xFE, 0xBA, 0xBE, 0, 0, 0, 52, 0, 19];
    texts.for_each(|text| class.extend([&[1], &(text.len() as u16).to_be_bytes()[..], text].concat()));
    class.extend([3, 0, 0, 0, kind, 7, 0, 1, 7, 0, 2]);
    let header_field_and_attribute: [u16; 12] = [0x21, 17, 18, 0, 1, 0x12, 9, 10, 0, 0, 1, 3];
    class.extend(header_field_and_attribute.into_iter().flat_map(u16::to_be_bytes));
    let mut annotation = vec![0, 1, 0, 4, 0, 3, 0, 5, b'I', 0, 16, 0, 6, b'[', 0, 1, b's', 0, 8, 0, 7, b'[', 0, 7];
    annotation.extend((9..16).flat_map(|index| [b's', 0, index]));
    [class, (annotation.len() as u32).to_be_bytes().to_vec(), annotation].concat()
}
