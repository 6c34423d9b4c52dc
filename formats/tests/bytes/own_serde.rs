//! Documents in the hands of a program's own serializer, as the releases allow.

use binspect_formats::{Document, ail, evo, noke, uix};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

macro_rules! stored {
    ($name:literal) => {
        include_bytes!(concat!("../../../inspect/tests/stored/", $name))
    };
}

fn read<T: DeserializeOwned>(text: &[u8]) -> T {
    let yaml = serde_yaml::Deserializer::from_slice(text);
    serde_yaml::with::singleton_map_recursive::deserialize(yaml).unwrap()
}

/// Reads `yaml` as a `T`, writes that as JSON, reads it again, and builds it.
fn built_through_json<T>(yaml: &[u8]) -> Vec<u8>
where
    T: Serialize + DeserializeOwned + Into<Document>,
{
    let json = serde_json::to_vec(&read::<T>(yaml)).unwrap();
    read::<T>(&json).into().to_bytes().unwrap()
}

#[test]
fn each_format_goes_through_serde() {
    assert_eq!(
        built_through_json::<ail::Document>(stored!("ail/geometry.ail.yaml")),
        include_bytes!("../../../corpus/ail/geometry.ail")
    );
    assert_eq!(
        built_through_json::<noke::Document>(stored!("noke/window.nk.yaml")),
        include_bytes!("../../../corpus/noke/window.nk")
    );
    assert_eq!(
        built_through_json::<evo::Document>(stored!("evo/shapes.bkg.yaml")),
        stored!("evo/shapes.bkg")
    );
    assert_eq!(
        built_through_json::<uix::Document>(stored!("uix/counter.uib.yaml")),
        include_bytes!("../../../corpus/uix/counter.uib")
    );
    assert_eq!(
        built_through_json::<uix::Document>(stored!("names/tags.uib.yaml")),
        stored!("names/tags.uib")
    );
}

#[test]
fn a_reference_is_a_name_or_an_index_as_in_its_text() {
    let text = json!({
        "format": "uix",
        "version": 1,
        "exports": [{
            "name": "A",
            "kind": "Class",
            "properties": [{"name": "N", "type": "Int32"}, {"name": "M", "type": 0}],
        }],
        "types": [{"name": "String"}],
    });
    let document: uix::Document = read(text.to_string().as_bytes());
    let [named, numbered] = &document.exports[0].properties[..] else { panic!() };
    assert_eq!(named.r#type, uix::Reference::Name("Int32".into()));
    assert_eq!(numbered.r#type, uix::Reference::Index(0));

    let again = serde_json::to_value(&document).unwrap();
    let types = [0, 1].map(|index| &again["exports"][0]["properties"][index]["type"]);
    assert_eq!(types, [&Value::from("Int32"), &Value::from(0)]);
    assert_eq!(serde_json::to_value(named).unwrap()["type"], "Int32");
}
