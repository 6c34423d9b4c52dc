//! The text of patches, as `diff`, Git, editors and `make-patch` write it.

use super::patches::{PAGE, edited, holding, page, patch_of, refusal, said, target};

const NAMES: &str = "--- a/PAGE.UIX\n+++ b/PAGE.UIX\n";
const FIRST: &str = r#"@@ -5,3 +5,3 @@
     <Properties>
-      <Int32 Name="A" Int32="1"/>
+      <Int32 Name="A" Int32="10"/>
       <Int32 Name="B" Int32="2"/>
"#;
/// For the result of the first.
const SECOND: &str = r#"@@ -6,3 +6,3 @@
       <Int32 Name="A" Int32="10"/>
-      <Int32 Name="B" Int32="2"/>
+      <Int32 Name="B" Int32="20"/>
       <String Name="S" String="one two"/>
"#;
const EDITS: [(&str, &str); 2] = [("Int32=\"1\"", "Int32=\"10\""), ("Int32=\"2\"", "Int32=\"20\"")];

fn mail(hunk: &str) -> String {
    format!(
        "From {0} Mon Sep 17 00:00:00 2001\nSubject: [PATCH] Count on\n\n- a list\n- of reasons\n---\n \
         PAGE.UIX | 2 +-\n\ndiff --git a/PAGE.UIX b/PAGE.UIX\n{NAMES}{hunk}-- \n2.47.3\n\n",
        "a".repeat(40)
    )
}

#[test]
fn a_comment_may_speak_of_the_start_of_a_section() {
    let commented = PAGE.replace("</UIX>", "<!-- no <![CDATA[ here --></UIX>");
    let patched = page(&holding(&commented, false), &[&format!("{NAMES}{FIRST}")]).unwrap();
    assert!(patched.contains("Int32=\"10\"") && patched.contains("no <![CDATA[ here"), "{patched}");
}

#[test]
fn what_tools_write_around_a_hunk_is_read() {
    let original = holding(PAGE, true);
    for patch in [
        mail(FIRST),
        mail(FIRST).replace("-- \n2", "--\n2"),
        mail(FIRST).replace("-- \n2", "\nbase-commit: 33333333\n-- \n2"),
        format!(
            "diff -u a/PAGE.UIX b/PAGE.UIX\n--- a/PAGE.UIX\t2026-01-01 10:00:00 +0000\n+++ b/PAGE.UIX\t2026-01-02\n{FIRST}"
        ),
        format!("Index: PAGE.UIX\n{}\n{NAMES}{FIRST}", "=".repeat(67)),
        format!(
            "diff --git a/P b/P\nold mode 100644\nnew mode 100755\nindex 1111111..2222222\n{NAMES}{FIRST}"
        ),
        FIRST.replace("@@\n", "@@ <UIX xmlns=\"x\" xmlns:clicker=\"res://sk\n"),
        format!(
            "@@ -1 +1,2 @@\n-{0}\n+\u{feff}<?xml version=\"1.0\" encoding=\"utf-16\"?>\n+{0}\n{FIRST}",
            PAGE.lines().next().unwrap()
        ),
    ] {
        assert_eq!(
            page(&original, &[&patch]).unwrap().trim_start(),
            edited(&EDITS[..1]),
            "{patch}"
        );
    }
}

#[test]
fn each_diff_of_a_series_is_applied() {
    let original = holding(PAGE, true);
    for series in [mail(FIRST) + &mail(SECOND), [NAMES, FIRST, NAMES, SECOND].concat()] {
        assert_eq!(page(&original, &[&series]).unwrap(), edited(&EDITS));
    }
    let undo = FIRST.replace("\n-", "\n?").replace("\n+", "\n-").replace("\n?", "\n+");
    assert!(
        refusal(&original, &[&(mail(&undo) + &mail(FIRST))]).contains("only some of this series")
    );
}

#[test]
fn no_part_is_skipped() {
    let original = holding(PAGE, true);
    let git = |lines: &str| format!("diff --git a/X b/X\n{lines}");
    let parts = [
        (git("similarity index 100%\nrename from X\nrename to Y\n"), "no change to the lines"),
        (
            git("index 1111111..2222222 100644\nBinary files a/X and b/X differ\n"),
            "no change to the lines",
        ),
        (git("new file mode 100644\n"), "no change to the lines"),
        (git("old mode 100644\nnew mode 100755\n"), "has no hunk"),
        ("Only in b: LOGO.PNG\n".into(), "no change to the lines"),
        (format!("{NAMES} {SECOND}"), "would be skipped"),
        (format!(" {SECOND}"), "would be skipped"),
        (SECOND.replace("@@ -", "\x1b[36m@@ -"), "colour codes"),
    ];
    for (part, words) in parts {
        let whole = git(&format!("{NAMES}{FIRST}"));
        for patch in [format!("{part}{whole}"), format!("{whole}{part}")] {
            assert!(refusal(&original, &[&patch]).contains(words), "{patch}");
        }
    }
    for start in [
        "7c7\n< a\n---\n> b\n",
        "***************\n*** 7 ****\n",
        SECOND.trim_start_matches('@'),
        "-      <Panel/>\n",
    ] {
        assert!(
            refusal(&original, &[&format!("{start}{FIRST}")]).contains("would be skipped"),
            "{start}"
        );
    }
    let cut_short = mail(FIRST.rsplit_once("+    ").unwrap().0) + &mail(SECOND);
    assert!(refusal(&original, &[&cut_short]).contains("patch-"));
}

#[test]
fn a_plain_diff_is_not_applied_to_a_twin() {
    let with_copy = |page: String| {
        let copy = PAGE.split_once("  <UI").unwrap().1.replace("\"Page\"", "\"Copy\"");
        page.replace("</UIX>\n", &format!("  <UI{copy}"))
    };
    // Another mod may have put either of the two there.
    assert!(
        refusal(&holding(&with_copy(edited(&[])), true), &[FIRST]).contains("fits in 2 places")
    );
    let named = FIRST.replace("@@\n", "@@ in Page\n");
    for patch in [named.replace("-5,3", "-9,3"), named] {
        let applied = page(&holding(&with_copy(edited(&[])), true), &[&patch]);
        assert_eq!(applied.unwrap(), with_copy(edited(&EDITS[..1])));
    }
    let changed = holding(&with_copy(edited(&[("Int32=\"1\"", "Int32=\"7\"")])), true);
    assert!(refusal(&changed, &[FIRST]).contains("made for another definition"));
    assert!(
        refusal(&changed, &[&FIRST.replace("-5,3 +5,3 ", "")]).contains("also fits in another")
    );
}

#[test]
fn a_plain_diff_does_not_take_a_move_or_a_new_head_for_its_own_work() {
    let first = "          <Text Content=\"first\" Color=\"Red\"/>\n";
    let removal =
        format!("@@ @@\n <Children>\n-{first} <Text Content=\"second\" Color=\"Red\"/>\n");
    let removed = holding(&edited(&[(first, "")]), true);
    assert!(said(&target(&removed, &[&removal]).apply()).contains("already applied"));
    let moved =
        holding(&edited(&[(first, ""), ("<clicker:C", &format!("{first}<clicker:C"))]), true);
    assert!(refusal(&moved, &[&removal]).contains("fits nowhere"));
    let guarded = holding(&edited(&[("B = 2;", "if (A == 0) B = 2;")]), true);
    assert!(refusal(&guarded, &["@@ -13 +12,0 @@\n-B = 2;\n"]).contains("does not show the `if`"));
}

#[test]
fn a_patch_keeps_the_comments_at_its_changes() {
    let markup = edited(&[
        (
            "<Text Content=\"second\"",
            "<!-- above -->\n          <Text Content=\"new\"/> <!-- after -->\n          <Text Content=\"second\"",
        ),
        ("B = 2;", "B = 3; // why"),
        ("<Properties>", "<Properties><!-- far from any change -->"),
    ]);
    let (original, other_mod) = (
        holding(PAGE, true),
        edited(&[("Padding=\"1\"", "Padding=\"2\""), ("this.A = 1;", "this.A = 2;")]),
    );
    // With a value in another spelling, the patch is made of what the decompiler writes for the mod.
    for markup in [markup.replace("Int32=\"2\"", "Int32=\"{2}\""), markup] {
        let patch = patch_of(&original, &markup);
        let results =
            [page(&holding(&other_mod, true), &[&patch]), page(&original, &[&other_mod, &patch])];
        for text in results.map(Option::unwrap).into_iter().chain([patch]) {
            let kept = ["<!-- above -->\n", "\"new\"/> <!-- after -->\n", "B = 3; // why\n"];
            assert!(
                kept.iter().all(|it| text.matches(it).count() == 1) && !text.contains("far from"),
                "{text}"
            );
        }
    }
}

#[test]
fn an_outline_is_only_trusted_with_the_hunks_that_it_was_made_for() {
    let (original, modded) = (holding(PAGE, true), holding(&edited(&EDITS[1..]), true));
    let patch = patch_of(&original, &edited(&[EDITS[0], ("Step=\"2\"", "Step=\"3\"")]));
    let other_value = patch.replace("Step=\"3\"", "Step=\"4\"");
    let wanted = edited(&[EDITS[0], EDITS[1], ("Step=\"2\"", "Step=\"4\"")]);
    assert_eq!(page(&modded, &[&other_value.replace('\n', "\r\n")]).unwrap(), wanted);
    let applied = holding(&page(&original, &[&patch]).unwrap(), true);
    assert!(refusal(&applied, &[&other_value]).contains("another change"));

    let (_, without_first) = patch.split_at(patch.rfind("\n@@").unwrap());
    assert_eq!(page(&original, &[without_first]).unwrap(), edited(&[("Step=\"2\"", "Step=\"3\"")]));
    for damaged in [without_first, patch.split_at(patch.len() - 3).0] {
        assert!(refusal(&modded, &[damaged]).contains("is not that of its hunks"));
    }
    assert!(
        refusal(&original, &[&patch.replace("outline 1", "outline 2")]).contains("a later release")
    );
}
