//! The interactive pages, in a headless browser.

use super::*;

/// Runs the checks of `page.js` that are called `scenario` in the page of `file`.
fn assert_in_browser(desk: &Desk, file: &str, scenario: &str) {
    assert_in_window(desk, file, scenario, 1280);
}

fn assert_in_window(desk: &Desk, file: &str, scenario: &str, width: usize) {
    let page = desk.run(&format!("html {file} -o -")).out;
    let script = format!(
        "<script>{{{}\nrunScenario({scenario});}}</script></body>",
        include_str!("page.js")
    );
    desk.write("page.html", page.replace("</body>", &script));
    let mut browser = Command::new(std::env::var_os("CHROMIUM").unwrap_or("chromium".into()));
    browser.args([
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
    ]);
    browser.args([
        "--disable-component-update",
        "--disable-sync",
        &format!("--window-size={width},800"),
        // This waits for what the page does later, such as going back.
        "--virtual-time-budget=20000",
        "--dump-dom",
    ]);
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::uid(&desk.path("page.html").metadata().unwrap()) == 0 {
        // Chromium does not start as root otherwise.
        browser.arg("--no-sandbox");
    }
    let output = browser
        .arg(format!("--user-data-dir={}", desk.path("profile").display()))
        .arg(desk.path("page.html"))
        .output()
        .unwrap();
    let document = String::from_utf8(output.stdout).unwrap();
    let verdict = document.split("data-verdict=\"").nth(1).and_then(|rest| rest.split('"').next());
    assert_eq!(verdict, Some("passed"), "{}", String::from_utf8_lossy(&output.stderr));
}

#[test]
#[ignore = "needs Chromium"]
fn bytes_fields_jumps_search_and_keys_are_linked() {
    assert_in_browser(&Desk::new(), "corpus/noke/countdown.nk", "links");
}

#[test]
#[ignore = "needs Chromium"]
fn a_diagnostic_leads_to_its_place() {
    assert_in_browser(&Desk::new(), "corpus/damaged/label-inside.nk", "diagnostics");
}

#[test]
#[ignore = "needs Chromium"]
fn only_visible_rows_are_drawn() {
    let desk = Desk::new();
    desk.write("long.nk", b"\x19\x05\x00".repeat(100_000));
    assert_in_browser(&desk, "long.nk", "longFile");
}

#[test]
#[ignore = "needs Chromium"]
fn text_from_the_file_is_not_markup() {
    let desk = Desk::new();
    desk.write("a.nka", "lstr $5, \"</script><img src=x><!--\"\nstop");
    desk.run("asm a.nka -o a.nk").ends(0);
    assert_in_browser(&desk, "a.nk", "inertText");
}

#[test]
#[ignore = "needs Chromium"]
fn a_line_of_markup_and_its_instructions_select_each_other() {
    assert_in_browser(&Desk::new(), "corpus/uix/clicker.uib", "sourceLines");
}

#[test]
#[ignore = "needs Chromium"]
fn search_offsets_and_history_work_as_people_expect() {
    for scenario in ["searchKeys", "offsets", "jumpAndBack", "copying"] {
        assert_in_browser(&Desk::new(), "corpus/uix/clicker.uib", scenario);
    }
}

#[test]
#[ignore = "needs Chromium"]
fn names_bytes_and_keys_can_be_read_in_a_wide_and_a_narrow_window() {
    for width in [1280, 900] {
        assert_in_window(
            &Desk::new(),
            "corpus/zune/ZuneShellResources.dll!ABOUTDIALOG.UIX",
            "readable",
            width,
        );
    }
}

#[test]
#[ignore = "needs Chromium"]
fn images_strings_and_exports_of_a_dll_link_to_their_users_and_back() {
    let desk = Desk::new();
    assert_in_browser(&desk, "corpus/zune/ZuneShellResources.dll", "dllLinks");
    // The markup knows the DLL by its old name.
    desk.write("corpus/zune/old.dll", desk.read("corpus/zune/ZuneShellResources.dll"));
    assert_in_browser(&desk, "corpus/zune/old.dll", "dllLinks");
}

#[test]
#[ignore = "needs Chromium"]
fn text_and_images_of_a_dll_stay_inert() {
    let (desk, active) = (Desk::new(), "</script><img id=active src=x onerror=alert(1)><!--");
    desk.write("mod/strings@1033.txt", format!("17 = \"{active}\\ntwo\\u202e\""));
    desk.write("mod/drawing.png", r#"<svg xmlns="http://www.w3.org/2000/svg" onload="alert(1)"/>"#);
    desk.write("mod/active.uix", format!("<UIX><!-- {} --></UIX>", active.replace("--", "")));
    desk.run("pack --force corpus/uix/skin.dll mod -o a.dll").ends(0);
    assert_in_browser(&desk, "a.dll", "dllInert");
}
