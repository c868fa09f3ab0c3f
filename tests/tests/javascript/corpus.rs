//! kotlinx.coroutines as JavaScript, under a workload.

use atomicfud_tests::corpus;
use atomicfud_tests::javascript::Form;

use atomicfud_tests::judge::scripts::{creations, judge};

#[test]
fn channels_and_flows_work_as_they_did() {
    let forms = [Form::DEVELOPMENT, Form::PRODUCTION];
    for (form, input) in forms.iter().zip(corpus::scripts(&forms)).chain([(&Form::UMD, corpus::legacy_script())]) {
        let judged = judge(&format!("corpus-{}", form.name), &input, &["--keep-library"]);
        assert!(judged.printed.ends_with("shared flow: 8004000\nnull\ncancelled\n"), "{}", judged.printed);
        let (made, left) = (creations(&input), creations(&judged.output));
        println!("corpus-{}: {left} of {made} atomics stay boxed", form.name);
        assert!(left * 4 <= made && made > 0, "{left} of {made}: {:#?}", judged.boxes());
    }
}
