//! What the second release added, but for its layouts.

use super::*;

fn binary() {
    let _: Result<lib::Source, lib::Report> =
        <lib::Binary<'static>>::decompile(any::<&'static lib::Binary<'static>>());
    let _: Result<Option<Vec<lib::Fact>>, lib::Report> =
        <lib::Binary<'static>>::essence(any::<&'static lib::Binary<'static>>());
    let _: Result<lib::Listing<'static>, lib::Report> =
        <lib::Binary<'static>>::to_named_assembly(any::<&'static lib::Binary<'static>>());
    let _: Result<lib::Document, lib::Report> =
        <lib::Binary<'static>>::to_named_document(any::<&'static lib::Binary<'static>>());
    let _: Result<lib::Listing<'static>, lib::Report> =
        <lib::Binary<'static>>::to_named_yaml(any::<&'static lib::Binary<'static>>());
    let _: Result<lib::Listing<'static>, lib::Report> =
        <lib::Binary<'static>>::to_yaml(any::<&'static lib::Binary<'static>>());
}

fn document() {
    let _: Result<(lib::Document, lib::Report), lib::Report> =
        lib::Document::from_assembly_with_report(
            any::<&'static str>(),
            any::<lib::Format>(),
            any::<&'static lib::Options>(),
        );
}

fn fact() {
    let _: String = any::<lib::Fact>().scope;
    let _: String = any::<lib::Fact>().text;
    implements!(lib::Fact: Clone + Debug + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Sync);
}

fn float32() {
    implements!(lib::Float32: ReadEndian);
}

fn float64() {
    implements!(lib::Float64: ReadEndian);
}

fn format() {
    let _: &'static str = lib::Format::extension(any::<lib::Format>());
}

fn listing() {
    implements!(lib::Listing<'static>: Default);
}

fn options() {
    let _: Option<String> = any::<lib::Options>().name;
    let _: Option<Arc<lib::uix::Set>> = any::<lib::Options>().set;
}

fn report() {
    let _: usize = lib::Report::unchecked(any::<&'static lib::Report>());
}

fn source() {
    let _: Vec<Option<Range<usize>>> = any::<lib::Source>().lines;
    let _: lib::Report = any::<lib::Source>().report;
    let _: String = any::<lib::Source>().text;
    implements!(lib::Source: Clone + Debug + Send + Sync);
}

fn evo_access() {
    let _: Option<lib::evo::Access> = lib::evo::Access::from_number(any::<u8>());
    let _: u8 = lib::evo::Access::number(any::<lib::evo::Access>());
    implements!(lib::evo::Access: BinRead);
}

fn evo_data_type() {
    let _: Option<lib::evo::DataType> = lib::evo::DataType::from_number(any::<u8>());
    let _: u8 = lib::evo::DataType::number(any::<lib::evo::DataType>());
    implements!(lib::evo::DataType: BinRead);
}

fn evo_member_kind() {
    let _: Option<lib::evo::MemberKind> = lib::evo::MemberKind::from_number(any::<u8>());
    let _: u8 = lib::evo::MemberKind::number(any::<lib::evo::MemberKind>());
    implements!(lib::evo::MemberKind: BinRead);
}

fn evo_parameter_kind() {
    let _: Option<lib::evo::ParameterKind> = lib::evo::ParameterKind::from_number(any::<u8>());
    let _: u8 = lib::evo::ParameterKind::number(any::<lib::evo::ParameterKind>());
    implements!(lib::evo::ParameterKind: BinRead);
}

fn limits_markup_nesting() {
    const _: usize = lib::limits::MARKUP_NESTING;
}

fn noke_opcode() {
    let _: Option<lib::noke::layout::OpcodeByte<lib::noke::Opcode>> =
        lib::noke::Opcode::byte(any::<lib::noke::Opcode>(), any::<lib::noke::Dialect>());
}

fn pe_contents() {
    let _: lib::Report = any::<lib::pe::Contents<'static>>().report;
    let _: Vec<lib::pe::Resource<'static>> = any::<lib::pe::Contents<'static>>().resources;
    let _: lib::pe::Contents<'static> = <lib::pe::Contents<'static>>::read(any::<&'static [u8]>());
    implements!(lib::pe::Contents<'static>: Clone + Debug + Default + Send + Sync);
}

fn pe_key() {
    let _ = lib::pe::Key {
        kind: any::<lib::pe::Name>(),
        language: any::<u16>(),
        name: any::<lib::pe::Name>(),
    };
    let _: String = lib::pe::Key::type_name(any::<&'static lib::pe::Key>());
    implements!(lib::pe::Key: Clone + Debug + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Sync);
}

fn pe_name() {
    match any() {
        lib::pe::Name::Number(value) => drop::<u16>(value),
        lib::pe::Name::Text(value) => drop::<Vec<u16>>(value),
    }
    let _: lib::pe::Name = lib::pe::Name::RAW_DATA;
    let _: lib::pe::Name = lib::pe::Name::STRINGS;
    let _: lib::pe::Name = lib::pe::Name::new(any::<&'static str>());
    implements!(lib::pe::Name: Clone + Debug + Display + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Sync);
}

fn pe_packed() {
    let _: Vec<u8> = any::<lib::pe::Packed>().bytes;
    let _: bool = any::<lib::pe::Packed>().lost_signature;
    implements!(lib::pe::Packed: Clone + Debug + Send + Sync);
}

fn pe_resource() {
    let _: lib::pe::Key = any::<lib::pe::Resource<'static>>().key;
    let _: bool =
        <lib::pe::Resource<'static>>::is_uix(any::<&'static lib::pe::Resource<'static>>());
}

fn pe_strings() {
    let _: bool = lib::pe::Strings::add_resource(
        any::<&'static mut lib::pe::Strings>(),
        any::<&'static lib::pe::Name>(),
        any::<&'static [u8]>(),
    );
    let _: lib::pe::Strings = lib::pe::Strings::changed_from(
        any::<lib::pe::Strings>(),
        any::<&'static lib::pe::Strings>(),
    );
    let _: Option<u16> =
        exact_size(lib::pe::Strings::numbers(any::<&'static lib::pe::Strings>())).next();
    let _: Result<lib::pe::Strings, lib::Report> = lib::pe::Strings::parse(any::<&'static str>());
    let _: Vec<(lib::pe::Name, Vec<u8>)> = lib::pe::Strings::to_resources(
        any::<&'static lib::pe::Strings>(),
        any::<&'static lib::pe::Strings>(),
    );
    implements!(lib::pe::Strings: Plain + Display + Eq);
}

fn pe_pack() {
    let _: Result<lib::pe::Packed, lib::Report> =
        lib::pe::pack(any::<&'static [u8]>(), any::<&'static [(lib::pe::Key, &'static [u8])]>());
}

fn uix_document() {
    let _: BTreeMap<String, String> = any::<lib::uix::Document>().namespaces;
    let _: Option<&'static str> =
        lib::uix::Document::name_at(any::<&'static lib::uix::Document>(), any::<u16>());
}

fn uix_export_kind() {
    let _: Option<lib::uix::ExportKind> = lib::uix::ExportKind::from_number(any::<i32>());
    let _: i32 = lib::uix::ExportKind::number(any::<lib::uix::ExportKind>());
    implements!(lib::uix::ExportKind: BinRead);
}

fn uix_layout() {
    let _: bool = any::<lib::uix::Layout>().lone_surrogates;
}

fn uix_operand() {
    let _ = [lib::uix::Operand::Name(any::<String>())];
}

fn uix_origin() {
    let _: Option<lib::uix::Origin> = lib::uix::Origin::from_number(any::<u8>());
    let _: u8 = lib::uix::Origin::number(any::<lib::uix::Origin>());
    implements!(lib::uix::Origin: BinRead);
}

fn uix_owner() {
    implements!(lib::uix::Owner: From<lib::uix::layout::Owner>);
}

fn uix_set() {
    let _: lib::uix::Set = lib::uix::Set::new(any::<Arc<dyn lib::uix::Files>>());
    implements!(lib::uix::Set: Debug + Send + Sync);
}

fn uix_value_type() {
    let _ = [lib::uix::ValueType::SurrogateString];
    let _: lib::uix::ValueType =
        lib::uix::ValueType::of(any::<&'static str>(), any::<bool>(), any::<&'static str>());
}

fn uix_watch() {
    let _: Option<lib::uix::Watch> = lib::uix::Watch::from_number(any::<u8>());
    let _: u8 = lib::uix::Watch::number(any::<lib::uix::Watch>());
    implements!(lib::uix::Watch: BinRead);
}

fn uix_check_markup() {
    let _: lib::Report = lib::uix::check_markup(any::<&'static str>());
}

/// A program implements this trait, so it may not gain a method without a default.
fn uix_files() {
    #[derive(Debug)]
    struct Folder;

    impl lib::uix::DataTables for Folder {
        fn find(&self, _: &str) -> Option<Arc<lib::uix::DataTable>> {
            any()
        }
    }

    impl lib::uix::Files for Folder {
        fn read(&self, _: &str) -> Option<(String, Vec<u8>)> {
            any()
        }

        fn name(&self) -> &str {
            any()
        }
    }
}

fn uix_document_with_any_serializer<'de, S: serde::Serializer, D: serde::Deserializer<'de>>() {
    let _: Result<S::Ok, S::Error> = lib::uix::Document::serialize(any(), any::<S>());
    let _: Result<lib::uix::Document, D::Error> = lib::uix::Document::deserialize(any::<D>());
}
