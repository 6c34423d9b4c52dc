//! Two mods whose changes would go wrong together if they were merged as text.

use super::patches::{PAGE, edited, holding, page, patch_of, refusal};

/// The page with `new` in the place of what lies from `start` up to `end`.
fn spliced(start: &str, end: &str, new: &str) -> String {
    let mut page = PAGE.to_owned();
    page.replace_range(PAGE.find(start).unwrap()..PAGE.find(end).unwrap(), new);
    page
}

/// The page with this in the place of its scripts.
fn scripts(code: &str) -> String {
    let code = code.replace('|', "</Script><Script>");
    spliced("<Scripts>", "</Scripts>", &format!("<Scripts><Script>{code}</Script>"))
}

/// The page with these rows. A word stands for a text, and brackets for a panel around one.
fn rows(words: &str) -> String {
    let row = |word: &str| {
        let (content, attribute) = word
            .trim_matches(['[', ']'])
            .split_once('+')
            .unwrap_or((word.trim_matches(['[', ']']), "1"));
        match word.starts_with('[') {
            true => format!(
                r#"<Panel Padding="{attribute}"><Children><Text Content="{content}"/></Children></Panel>"#
            ),
            false => format!(r#"<Text Content="{content}" Padding="{attribute}"/>"#),
        }
    };
    spliced("<Text ", "<clicker:", &words.split(' ').map(row).collect::<String>())
}

/// Either order, as whole files and as a patch on top of the other mod.
#[track_caller]
fn assert_conflict([original, a, b]: [String; 3]) {
    let original = holding(&original, true);
    for (first, second) in [(&a, &b), (&b, &a)] {
        assert!(refusal(&original, &[first, second]).contains("the mods `a` and `b`"));
        let patch = patch_of(&original, second);
        assert!(refusal(&holding(first, true), &[&patch]).contains("patch-misfit"), "{patch}");
    }
}

#[track_caller]
fn assert_merge([original, a, b, both]: [String; 4]) {
    let usual = |markup: &str| patch_of(&holding(PAGE, true), markup);
    let original = holding(&original, true);
    for (first, second) in [(&a, &b), (&b, &a)] {
        assert_eq!(usual(&page(&original, &[first, second]).unwrap()), usual(&both));
        let patch = patch_of(&original, second);
        assert_eq!(usual(&page(&holding(first, true), &[&patch]).unwrap()), usual(&both));
    }
}

#[test]
fn no_statement_gets_another_head_or_script() {
    for versions in [
        ["A = 2; B = 5; A = 1;", "A = 2; if (A == 0) B = 5; A = 1;", "A = 2; A = 1;"],
        ["if (A == 1) B = 1;", "if (A == 1) if (B == 1) B = 1;", "if (A == 1) B = 1; else B = 2;"],
        [
            "A = 1; A = 2; A = 3; A = 4; B = 1;",
            "A = 1; A = 2; A = 3; A = 4;|B = 1;",
            "A = 1; A = 2; A = 3; A = 4; B = 1; B = 9;",
        ],
        [
            "if (A == 1) B = 5;|A = 1;",
            "if (A == 1) B = 7;|if (A == 2) B = 5; A = 1;",
            "if (A == 1) B = 6;|A = 1;",
        ],
        [
            "if (A == 1) { B = 1; B = 2; }",
            "if (A == 9) { if (A == 1) { B = 7; B = 2; } }",
            "if (A == 1) { B = 1; B = 2; B = 3; }",
        ],
    ] {
        assert_conflict(versions.map(scripts));
    }
    let condition_and_body =
        ["if (A == 1) B = 1;", "if (A == 2) B = 1;", "if (A == 1) B = 3;", "if (A == 2) B = 3;"];
    assert_merge(condition_and_body.map(scripts));
}

#[test]
fn a_move_is_neither_lost_nor_doubled() {
    assert_conflict(["a b c d", "a c b d", "b a c d"].map(rows));
    assert_conflict(["a b c d", "b c d a", "b c d"].map(rows));
    assert_merge(["a b c d", "b c d a", "a+9 b c d", "b c d a+9"].map(rows));
    let [first, middle, last] = [
        "B = 0; A = 1; A = 2; A = 3; A = 4;",
        "A = 1; A = 2; B = 0; A = 3; A = 4;",
        "A = 1; A = 2; A = 3; A = 4; B = 0;",
    ];
    assert_conflict([first, middle, last].map(scripts));
    // A twin elsewhere does not hide the move into another script.
    assert_conflict(
        ["A = 1; B = 0;|A = 2;|B = 0;", "A = 1;|A = 2; B = 0;|B = 0;", "A = 1;|A = 2;|B = 0;"]
            .map(scripts),
    );
}

#[test]
fn an_edit_stays_on_its_row() {
    assert_conflict(["play", "shuffle play+2", "play+9"].map(rows));
    assert_merge(["[a] [b]", "[new] [a] [b]", "[a+9] [b]", "[new] [a+9] [b]"].map(rows));
    assert_merge(["a a a", "a+2 a a", "a a+3 a", "a+2 a+3 a"].map(rows));
    // Nothing tells which twin is gone.
    assert_conflict(["a a", "a", "a+9 a"].map(rows));
}

#[test]
fn two_mods_cannot_each_fill_what_there_is_only_once() {
    let animated = |types: &[&str]| {
        let animation = |(time, kind)| {
            format!(
                r#"<Animation Type="{kind}"><Keyframes><AlphaKeyframe Time="{time}" Value="0"/></Keyframes></Animation>"#
            )
        };
        let all: String =
            types.iter().map(|it| it.split_once(' ').unwrap()).map(animation).collect();
        edited(&[("<Children>", &format!("<Animations>{all}</Animations><Children>"))])
    };
    let [original, slow] = [&["1 Show"][..], &["1 Show", "3 Hide"]].map(animated);
    assert_conflict([original.clone(), slow.clone(), animated(&["1 Show", "1 Hide"])]);
    assert_merge([
        original,
        slow,
        animated(&["1 Move", "1 Show"]),
        animated(&["1 Move", "1 Show", "3 Hide"]),
    ]);
    let both = page(&holding(PAGE, true), &[&animated(&["1 Show"]), &animated(&["3 Hide"])]);
    assert_eq!(both.unwrap().matches("<Animation ").count(), 2);
    assert_conflict([PAGE.into(), animated(&["1 Hide"]), animated(&["3 Hide"])]);
    assert_conflict(["A = 1;", "A = 1;|B = 2;", "B = 3;|A = 1;"].map(scripts));
}

#[test]
fn a_list_that_two_mods_empty_between_them_is_gone() {
    let local = |name| format!(r#"<Int32 Name="{name}" Int32="0"/>"#);
    let with =
        |locals: String| edited(&[("<Scripts>", &format!("<Locals>{locals}</Locals><Scripts>"))]);
    let merged = page(
        &holding(&with(local("X") + &local("Y")), true),
        &[&with(local("X")), &with(local("Y"))],
    );
    assert_eq!(merged.unwrap(), PAGE);
}
