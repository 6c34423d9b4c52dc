//! The binrw layouts, which the second release made public.

use super::*;

fn ail_argument() {
    let _ = lib::ail::layout::Argument {
        length: any::<lib::ail::layout::Length>(),
        padding: any::<Vec<u8>>(),
        payload: any::<lib::ail::layout::Payload>(),
        r#type: any::<lib::ail::layout::TypeNumber>(),
    };
    let _: usize = lib::ail::layout::Argument::size(any::<&'static lib::ail::layout::Argument>());
    implements!(lib::ail::layout::Argument: Declared + WriteEndian);
}

fn ail_count() {
    let _ = lib::ail::layout::Count(any::<u64>());
    implements!(lib::ail::layout::Count: Declared + Copy + Eq);
}

fn ail_header() {
    let _ = lib::ail::layout::Header {
        instruction_table: any::<lib::ail::layout::Position>(),
        instructions: any::<lib::ail::layout::Count>(),
        literal_table: any::<lib::ail::layout::Position>(),
        magic: any::<[u8; 4]>(),
        offset_table: any::<lib::ail::layout::Position>(),
        reserved: any::<[u8; 24]>(),
        version: any::<u32>(),
    };
    implements!(lib::ail::layout::Header: Declared + WriteEndian);
}

fn ail_instruction_alignment() {
    const _: usize = lib::ail::layout::INSTRUCTION_ALIGNMENT;
}

fn ail_instruction() {
    let _ = lib::ail::layout::Instruction {
        arguments: any::<Vec<lib::ail::layout::Argument>>(),
        length: any::<lib::ail::layout::Length>(),
        opcode: any::<lib::ail::layout::OpcodeNumber>(),
    };
    implements!(lib::ail::layout::Instruction: Declared + WriteEndian);
}

fn ail_instruction_offset() {
    let _ = lib::ail::layout::InstructionOffset(any::<u64>());
    implements!(lib::ail::layout::InstructionOffset: Declared + Copy + Eq);
}

fn ail_length() {
    let _ = lib::ail::layout::Length(any::<u32>());
    implements!(lib::ail::layout::Length: Declared + Copy + Eq);
}

fn ail_lengths() {
    let _ = [
        lib::ail::layout::Lengths::Arguments,
        lib::ail::layout::Lengths::Instruction,
        lib::ail::layout::Lengths::Padded,
    ];
    implements!(lib::ail::layout::Lengths: Plain + Copy + DeserializeOwned + Eq + JsonSchema + Serialize);
}

fn ail_literal() {
    let _ = lib::ail::layout::Literal {
        length: any::<lib::ail::layout::Count>(),
        text: any::<Vec<u8>>(),
    };
    implements!(lib::ail::layout::Literal: Declared + WriteEndian);
}

fn ail_literal_offset() {
    let _ = lib::ail::layout::LiteralOffset(any::<u64>());
    implements!(lib::ail::layout::LiteralOffset: Declared + Copy + Eq);
}

fn ail_magic() {
    const _: &'static [u8; 4] = lib::ail::layout::MAGIC;
}

fn ail_opcode_number() {
    let _ = lib::ail::layout::OpcodeNumber(any::<u32>());
    implements!(lib::ail::layout::OpcodeNumber: Declared + Copy + Eq);
}

fn ail_payload() {
    let _ = [
        lib::ail::layout::Payload::Float(any::<lib::Float64>()),
        lib::ail::layout::Payload::Integer(any::<i64>()),
        lib::ail::layout::Payload::Reference(any::<lib::ail::layout::Reference>()),
        lib::ail::layout::Payload::String(any::<lib::ail::layout::LiteralOffset>()),
        lib::ail::layout::Payload::Unknown(any::<Vec<u8>>()),
        lib::ail::layout::Payload::Value(any::<lib::ail::layout::ValueId>()),
    ];
    implements!(lib::ail::layout::Payload: Plain + BinWrite);
}

fn ail_position() {
    let _ = lib::ail::layout::Position(any::<u64>());
    implements!(lib::ail::layout::Position: Declared + Copy + Eq);
}

fn ail_reference() {
    let _ = lib::ail::layout::Reference {
        context: any::<lib::ail::layout::ValueId>(),
        field: any::<lib::ail::layout::ValueId>(),
    };
    implements!(lib::ail::layout::Reference: Declared + WriteEndian);
}

fn ail_table() {
    let _ = [
        lib::ail::layout::Table::Instructions,
        lib::ail::layout::Table::Literals,
        lib::ail::layout::Table::Offsets,
    ];
    implements!(lib::ail::layout::Table: Clone + Copy + Debug + DeserializeOwned + Eq + JsonSchema + PartialEq + Send + Serialize + Sync);
}

fn ail_type() {
    let _ = [
        lib::ail::layout::Type::Float,
        lib::ail::layout::Type::Integer,
        lib::ail::layout::Type::Reference,
        lib::ail::layout::Type::String,
        lib::ail::layout::Type::Value,
    ];
    let _: Option<lib::ail::layout::Type> = lib::ail::layout::Type::from_number(any::<u32>());
    let _: u32 = lib::ail::layout::Type::number(any::<lib::ail::layout::Type>());
    implements!(lib::ail::layout::Type: Plain + BinRead + BinWrite + Copy + Eq + Hash);
}

fn ail_type_number() {
    let _ = lib::ail::layout::TypeNumber(any::<u32>());
    implements!(lib::ail::layout::TypeNumber: Declared + Copy + Eq);
}

fn ail_version() {
    const _: u32 = lib::ail::layout::VERSION;
}

fn ail_value_id() {
    let _ = lib::ail::layout::ValueId(any::<u64>());
    implements!(lib::ail::layout::ValueId: Declared + Copy + Eq);
}

fn evo_access() {
    let _ = [
        lib::evo::layout::Access::Private,
        lib::evo::layout::Access::Protected,
        lib::evo::layout::Access::Public,
    ];
    let _: Option<lib::evo::layout::Access> = lib::evo::layout::Access::from_number(any::<u8>());
    let _: u8 = lib::evo::layout::Access::number(any::<lib::evo::layout::Access>());
    implements!(lib::evo::layout::Access: Plain + BinRead + BinWrite + Copy + DeserializeOwned + Eq + Hash + JsonSchema + Serialize);
}

fn evo_address() {
    let _ = lib::evo::layout::Address(any::<u64>());
    implements!(lib::evo::layout::Address: Declared + Copy + Eq);
}

fn evo_body() {
    let _ = lib::evo::layout::Body {
        code: any::<lib::evo::layout::Code>(),
        end: any::<lib::evo::layout::End>(),
        length: any::<lib::evo::layout::Length>(),
        tag: any::<lib::evo::layout::BodyTag>(),
    };
    implements!(lib::evo::layout::Body: Declared + WriteEndian);
}

fn evo_body_tag() {
    match any() {
        lib::evo::layout::BodyTag::Tag => {}
    }
    let _: Option<lib::evo::layout::BodyTag> = lib::evo::layout::BodyTag::from_number(any::<u8>());
    let _: u8 = lib::evo::layout::BodyTag::number(any::<lib::evo::layout::BodyTag>());
    implements!(lib::evo::layout::BodyTag: Plain + BinRead + BinWrite + Copy + Eq + Hash);
}

fn evo_code() {
    let _: Vec<u8> = any::<lib::evo::layout::Code>().bytes;
    implements!(lib::evo::layout::Code: Plain + BinWrite + Eq);
}

fn evo_data_type() {
    let _ = [
        lib::evo::layout::DataType::Array,
        lib::evo::layout::DataType::Boolean,
        lib::evo::layout::DataType::Character,
        lib::evo::layout::DataType::Delegate,
        lib::evo::layout::DataType::F32,
        lib::evo::layout::DataType::F64,
        lib::evo::layout::DataType::Ftn,
        lib::evo::layout::DataType::I16,
        lib::evo::layout::DataType::I32,
        lib::evo::layout::DataType::I64,
        lib::evo::layout::DataType::I8,
        lib::evo::layout::DataType::Record,
        lib::evo::layout::DataType::Ref,
        lib::evo::layout::DataType::Sftn,
        lib::evo::layout::DataType::U16,
        lib::evo::layout::DataType::U32,
        lib::evo::layout::DataType::U64,
        lib::evo::layout::DataType::U8,
        lib::evo::layout::DataType::Vftn,
    ];
    let _: Option<lib::evo::layout::DataType> =
        lib::evo::layout::DataType::from_number(any::<u8>());
    let _: u8 = lib::evo::layout::DataType::number(any::<lib::evo::layout::DataType>());
    implements!(lib::evo::layout::DataType: Plain + BinRead + BinWrite + Copy + DeserializeOwned + Eq + Hash + JsonSchema + Serialize);
}

fn evo_dependency() {
    let _ = lib::evo::layout::Dependency {
        name: any::<lib::evo::layout::TokenRef>(),
        tag: any::<lib::evo::layout::DependencyTag>(),
    };
    implements!(lib::evo::layout::Dependency: Declared + WriteEndian);
}

fn evo_dependency_tag() {
    match any() {
        lib::evo::layout::DependencyTag::Tag => {}
    }
    let _: Option<lib::evo::layout::DependencyTag> =
        lib::evo::layout::DependencyTag::from_number(any::<u8>());
    let _: u8 = lib::evo::layout::DependencyTag::number(any::<lib::evo::layout::DependencyTag>());
    implements!(lib::evo::layout::DependencyTag: Plain + BinRead + BinWrite + Copy + Eq + Hash);
}

fn evo_end() {
    match any() {
        lib::evo::layout::End::End => {}
    }
    let _: Option<lib::evo::layout::End> = lib::evo::layout::End::from_number(any::<u8>());
    let _: u8 = lib::evo::layout::End::number(any::<lib::evo::layout::End>());
    implements!(lib::evo::layout::End: Plain + BinRead + BinWrite + Copy + Eq + Hash);
}

fn evo_implements() {
    let _ = lib::evo::layout::Implements {
        interface: any::<lib::evo::layout::TokenRef>(),
        tag: any::<lib::evo::layout::ImplementsTag>(),
    };
    implements!(lib::evo::layout::Implements: Declared + WriteEndian);
}

fn evo_implements_tag() {
    match any() {
        lib::evo::layout::ImplementsTag::Tag => {}
    }
    let _: Option<lib::evo::layout::ImplementsTag> =
        lib::evo::layout::ImplementsTag::from_number(any::<u8>());
    let _: u8 = lib::evo::layout::ImplementsTag::number(any::<lib::evo::layout::ImplementsTag>());
    implements!(lib::evo::layout::ImplementsTag: Plain + BinRead + BinWrite + Copy + Eq + Hash);
}

fn evo_instruction() {
    let _ = lib::evo::layout::Instruction {
        opcode: any::<lib::evo::layout::OpcodeByte<lib::evo::Opcode>>(),
        operands: any::<lib::evo::layout::Operands<lib::evo::layout::Operand, 2>>(),
    };
    implements!(lib::evo::layout::Instruction: Declared + WriteEndian);
}

fn evo_length() {
    let _ = lib::evo::layout::Length(any::<u64>());
    implements!(lib::evo::layout::Length: Declared + Copy + Eq);
}

fn evo_literal() {
    match any() {
        lib::evo::layout::Literal::F32(value) => drop::<lib::Float32>(value),
        lib::evo::layout::Literal::F64(value) => drop::<lib::Float64>(value),
        lib::evo::layout::Literal::I16(value) => drop::<i16>(value),
        lib::evo::layout::Literal::I32(value) => drop::<i32>(value),
        lib::evo::layout::Literal::I64(value) => drop::<i64>(value),
        lib::evo::layout::Literal::I8(value) => drop::<i8>(value),
        lib::evo::layout::Literal::U16(value) => drop::<u16>(value),
        lib::evo::layout::Literal::U32(value) => drop::<u32>(value),
        lib::evo::layout::Literal::U64(value) => drop::<u64>(value),
        lib::evo::layout::Literal::U8(value) => drop::<u8>(value),
    }
    implements!(lib::evo::layout::Literal: Plain + BinWrite);
}

fn evo_local() {
    let _ = lib::evo::layout::Local {
        name: any::<lib::evo::layout::TokenRef>(),
        tag: any::<lib::evo::layout::LocalTag>(),
        r#type: any::<lib::evo::layout::TokenRef>(),
    };
    implements!(lib::evo::layout::Local: Declared + WriteEndian);
}

fn evo_local_tag() {
    match any() {
        lib::evo::layout::LocalTag::Tag => {}
    }
    let _: Option<lib::evo::layout::LocalTag> =
        lib::evo::layout::LocalTag::from_number(any::<u8>());
    let _: u8 = lib::evo::layout::LocalTag::number(any::<lib::evo::layout::LocalTag>());
    implements!(lib::evo::layout::LocalTag: Plain + BinRead + BinWrite + Copy + Eq + Hash);
}

fn evo_member() {
    let _: lib::evo::Access = any::<lib::evo::layout::Member>().access;
    let _: Option<lib::evo::layout::TokenRef> = any::<lib::evo::layout::Member>().alias;
    let _: Option<lib::evo::layout::Body> = any::<lib::evo::layout::Member>().body;
    let _: Option<lib::evo::MemberKind> = any::<lib::evo::layout::Member>().doubled_kind;
    let _: Option<lib::evo::layout::End> = any::<lib::evo::layout::Member>().end;
    let _: Option<lib::evo::layout::TokenRef> = any::<lib::evo::layout::Member>().extends;
    let _: Vec<lib::evo::layout::Implements> = any::<lib::evo::layout::Member>().implements;
    let _: lib::evo::MemberKind = any::<lib::evo::layout::Member>().kind;
    let _: Option<lib::evo::layout::TokenRef> = any::<lib::evo::layout::Member>().library;
    let _: Vec<lib::evo::layout::Local> = any::<lib::evo::layout::Member>().locals;
    let _: Vec<lib::evo::layout::Member> = any::<lib::evo::layout::Member>().members;
    let _: lib::evo::layout::TokenRef = any::<lib::evo::layout::Member>().name;
    let _: Vec<lib::evo::layout::Pair> = any::<lib::evo::layout::Member>().pairs;
    let _: Vec<lib::evo::layout::Parameter> = any::<lib::evo::layout::Member>().parameters;
    let _: Option<lib::evo::layout::ResultType> = any::<lib::evo::layout::Member>().result;
    let _: Option<lib::evo::layout::TokenRef> = any::<lib::evo::layout::Member>().r#type;
    implements!(lib::evo::layout::Member: Declared + WriteEndian);
}

fn evo_member_kind() {
    let _ = [
        lib::evo::layout::MemberKind::Class,
        lib::evo::layout::MemberKind::Constructor,
        lib::evo::layout::MemberKind::Enum,
        lib::evo::layout::MemberKind::External,
        lib::evo::layout::MemberKind::Field,
        lib::evo::layout::MemberKind::Interface,
        lib::evo::layout::MemberKind::InterfaceFunction,
        lib::evo::layout::MemberKind::Method,
        lib::evo::layout::MemberKind::Module,
        lib::evo::layout::MemberKind::Record,
        lib::evo::layout::MemberKind::Static,
        lib::evo::layout::MemberKind::StaticField,
        lib::evo::layout::MemberKind::Virtual,
    ];
    let _: Option<lib::evo::layout::MemberKind> =
        lib::evo::layout::MemberKind::from_number(any::<u8>());
    let _: u8 = lib::evo::layout::MemberKind::number(any::<lib::evo::layout::MemberKind>());
    implements!(lib::evo::layout::MemberKind: Plain + BinRead + BinWrite + Copy + DeserializeOwned + Eq + Hash + JsonSchema + Serialize);
}

fn evo_opcode_byte() {
    let _: Option<lib::evo::Opcode> = <lib::evo::layout::OpcodeByte<lib::evo::Opcode>>::get(any::<
        lib::evo::layout::OpcodeByte<lib::evo::Opcode>,
    >(
    ));
    let _: u8 = <lib::evo::layout::OpcodeByte<lib::evo::Opcode>>::number(any::<
        lib::evo::layout::OpcodeByte<lib::evo::Opcode>,
    >());
    implements!(lib::evo::layout::OpcodeByte<lib::evo::Opcode>: Plain + BinWrite + Copy + Eq + From<lib::evo::Opcode>);
}

fn evo_operand() {
    match any() {
        lib::evo::layout::Operand::BareType(value) => drop::<lib::evo::DataType>(value),
        lib::evo::layout::Operand::Intrinsic(value) => drop::<u8>(value),
        lib::evo::layout::Operand::Label(value) => drop::<lib::evo::layout::Address>(value),
        lib::evo::layout::Operand::Literal(value) => drop::<lib::evo::layout::Literal>(value),
        lib::evo::layout::Operand::Name(value) => drop::<lib::evo::layout::TokenRef>(value),
        lib::evo::layout::Operand::Type(value) => drop::<lib::evo::layout::Type>(value),
    }
    implements!(lib::evo::layout::Operand: Plain + BinWrite);
}

fn evo_operands() {
    implements!(lib::evo::layout::Operands<lib::evo::layout::Operand, 2>: Plain + BinWrite + Deref + DerefMut + FromIterator<lib::evo::layout::Operand>);
}

fn evo_package() {
    let _ = lib::evo::layout::Package {
        dependencies: any::<Vec<lib::evo::layout::Dependency>>(),
        end: any::<lib::evo::layout::End>(),
        members: any::<Vec<lib::evo::layout::Member>>(),
        package: any::<lib::evo::layout::PackageTag>(),
        tokens: any::<Vec<lib::evo::layout::Token>>(),
    };
    implements!(lib::evo::layout::Package: Declared + WriteEndian);
}

fn evo_package_tag() {
    match any() {
        lib::evo::layout::PackageTag::Tag => {}
    }
    let _: Option<lib::evo::layout::PackageTag> =
        lib::evo::layout::PackageTag::from_number(any::<u8>());
    let _: u8 = lib::evo::layout::PackageTag::number(any::<lib::evo::layout::PackageTag>());
    implements!(lib::evo::layout::PackageTag: Plain + BinRead + BinWrite + Copy + Eq + Hash);
}

fn evo_pair() {
    let _: lib::evo::layout::TokenRef = any::<lib::evo::layout::Pair>().name;
    let _: Option<lib::evo::layout::PairTag> = any::<lib::evo::layout::Pair>().tag;
    let _: u32 = any::<lib::evo::layout::Pair>().value;
    implements!(lib::evo::layout::Pair: Declared + WriteEndian);
}

fn evo_pair_tag() {
    match any() {
        lib::evo::layout::PairTag::Tag => {}
    }
    let _: Option<lib::evo::layout::PairTag> = lib::evo::layout::PairTag::from_number(any::<u8>());
    let _: u8 = lib::evo::layout::PairTag::number(any::<lib::evo::layout::PairTag>());
    implements!(lib::evo::layout::PairTag: Plain + BinRead + BinWrite + Copy + Eq + Hash);
}

fn evo_parameter() {
    let _ = lib::evo::layout::Parameter {
        default: any::<Option<lib::evo::layout::Body>>(),
        kind: any::<lib::evo::ParameterKind>(),
        name: any::<lib::evo::layout::TokenRef>(),
        passing: any::<lib::evo::layout::Passing>(),
        r#type: any::<lib::evo::layout::TokenRef>(),
    };
    implements!(lib::evo::layout::Parameter: Declared + WriteEndian);
}

fn evo_parameter_kind() {
    let _ = [
        lib::evo::layout::ParameterKind::Array,
        lib::evo::layout::ParameterKind::Optional,
        lib::evo::layout::ParameterKind::Regular,
    ];
    let _: Option<lib::evo::layout::ParameterKind> =
        lib::evo::layout::ParameterKind::from_number(any::<u8>());
    let _: u8 = lib::evo::layout::ParameterKind::number(any::<lib::evo::layout::ParameterKind>());
    implements!(lib::evo::layout::ParameterKind: Plain + BinRead + BinWrite + Copy + DeserializeOwned + Eq + Hash + JsonSchema + Serialize);
}

fn evo_passing() {
    match any() {
        lib::evo::layout::Passing::ByReference => {}
        lib::evo::layout::Passing::ByValue => {}
    }
    let _: Option<lib::evo::layout::Passing> = lib::evo::layout::Passing::from_number(any::<u8>());
    let _: u8 = lib::evo::layout::Passing::number(any::<lib::evo::layout::Passing>());
    implements!(lib::evo::layout::Passing: Plain + BinRead + BinWrite + Copy + Eq + Hash);
}

fn evo_result_tag() {
    match any() {
        lib::evo::layout::ResultTag::Tag => {}
    }
    let _: Option<lib::evo::layout::ResultTag> =
        lib::evo::layout::ResultTag::from_number(any::<u8>());
    let _: u8 = lib::evo::layout::ResultTag::number(any::<lib::evo::layout::ResultTag>());
    implements!(lib::evo::layout::ResultTag: Plain + BinRead + BinWrite + Copy + Eq + Hash);
}

fn evo_result_type() {
    let _ = lib::evo::layout::ResultType {
        tag: any::<lib::evo::layout::ResultTag>(),
        r#type: any::<lib::evo::layout::TokenRef>(),
    };
    implements!(lib::evo::layout::ResultType: Declared + WriteEndian);
}

fn evo_token() {
    let _: lib::evo::layout::End = any::<lib::evo::layout::Token>().end;
    let _: lib::evo::layout::TokenNumber = any::<lib::evo::layout::Token>().index;
    let _: lib::evo::layout::TokenKind = any::<lib::evo::layout::Token>().kind;
    let _: Vec<lib::evo::layout::TokenRef> = any::<lib::evo::layout::Token>().parts;
    let _: Vec<u8> = any::<lib::evo::layout::Token>().text;
    implements!(lib::evo::layout::Token: Declared + WriteEndian);
}

fn evo_token_kind() {
    match any() {
        lib::evo::layout::TokenKind::Path => {}
        lib::evo::layout::TokenKind::Text => {}
    }
    let _: Option<lib::evo::layout::TokenKind> =
        lib::evo::layout::TokenKind::from_number(any::<u8>());
    let _: u8 = lib::evo::layout::TokenKind::number(any::<lib::evo::layout::TokenKind>());
    implements!(lib::evo::layout::TokenKind: Plain + BinRead + BinWrite + Copy + Eq + Hash);
}

fn evo_token_number() {
    let _ = lib::evo::layout::TokenNumber(any::<u64>());
    implements!(lib::evo::layout::TokenNumber: Declared + Copy + Eq);
}

fn evo_token_ref() {
    let _ = lib::evo::layout::TokenRef {
        index: any::<u64>(),
        tag: any::<lib::evo::layout::TokenTag>(),
    };
    implements!(lib::evo::layout::TokenRef: Plain + BinRead + BinWrite + Copy + Eq);
}

fn evo_token_tag() {
    match any() {
        lib::evo::layout::TokenTag::Tag => {}
    }
    let _: Option<lib::evo::layout::TokenTag> =
        lib::evo::layout::TokenTag::from_number(any::<u8>());
    let _: u8 = lib::evo::layout::TokenTag::number(any::<lib::evo::layout::TokenTag>());
    implements!(lib::evo::layout::TokenTag: Plain + BinRead + BinWrite + Copy + Eq + Hash);
}

fn evo_type() {
    let _ = lib::evo::layout::Type {
        of: any::<Option<lib::evo::layout::TokenRef>>(),
        r#type: any::<lib::evo::DataType>(),
    };
    implements!(lib::evo::layout::Type: Declared + WriteEndian);
}

fn noke_address() {
    let _ = lib::noke::layout::Address(any::<u32>());
    implements!(lib::noke::layout::Address: Declared + Copy + Eq);
}

fn noke_flag() {
    let _ = lib::noke::layout::Flag(any::<u8>());
    implements!(lib::noke::layout::Flag: Declared + Copy + Eq);
}

fn noke_instruction() {
    let _ = lib::noke::layout::Instruction {
        opcode: any::<lib::noke::layout::OpcodeByte<lib::noke::Opcode>>(),
        operands: any::<lib::noke::layout::Operands<lib::noke::layout::Operand, 3>>(),
        text: any::<Vec<u8>>(),
    };
    implements!(lib::noke::layout::Instruction: Declared + WriteEndian);
}

fn noke_opcode_byte() {
    let _: Option<lib::noke::Opcode> =
        <lib::noke::layout::OpcodeByte<lib::noke::Opcode>>::get(any::<
            lib::noke::layout::OpcodeByte<lib::noke::Opcode>,
        >());
    let _: u8 = <lib::noke::layout::OpcodeByte<lib::noke::Opcode>>::number(any::<
        lib::noke::layout::OpcodeByte<lib::noke::Opcode>,
    >());
    implements!(lib::noke::layout::OpcodeByte<lib::noke::Opcode>: Plain + BinWrite + Copy + Eq);
}

fn noke_operand() {
    match any() {
        lib::noke::layout::Operand::Bool(value) => drop::<lib::noke::layout::Flag>(value),
        lib::noke::layout::Operand::Float(value) => drop::<lib::Float32>(value),
        lib::noke::layout::Operand::Int(value) => drop::<i32>(value),
        lib::noke::layout::Operand::Label(value) => drop::<lib::noke::layout::Address>(value),
        lib::noke::layout::Operand::Register(value) => drop::<lib::noke::Register>(value),
        lib::noke::layout::Operand::String(value) => drop::<lib::noke::layout::Text>(value),
    }
    implements!(lib::noke::layout::Operand: Plain + BinWrite);
}

fn noke_operands() {
    implements!(lib::noke::layout::Operands<lib::noke::layout::Operand, 3>: Plain + BinWrite + Deref + DerefMut + FromIterator<lib::noke::layout::Operand>);
}

fn noke_register() {
    let _ = lib::noke::layout::Register(any::<u16>());
    implements!(lib::noke::layout::Register: Declared + Copy + Eq + Hash + Serialize);
}

fn noke_text() {
    let _ = lib::noke::layout::Text { length: any::<lib::noke::layout::TextLength>() };
    implements!(lib::noke::layout::Text: Declared + WriteEndian);
}

fn noke_text_length() {
    let _ = lib::noke::layout::TextLength(any::<u16>());
    implements!(lib::noke::layout::TextLength: Declared + Copy + Eq);
}

fn uix_alias() {
    let _ = lib::uix::layout::Alias {
        alias: any::<lib::uix::layout::Str>(),
        owner: any::<lib::uix::layout::Owner>(),
        target: any::<lib::uix::layout::Str>(),
    };
    implements!(lib::uix::layout::Alias: Declared + WriteEndian);
}

fn uix_blob() {
    let _ = lib::uix::layout::Blob {
        parts: any::<Vec<lib::uix::layout::Part>>(),
        r#type: any::<lib::uix::ValueType>(),
    };
    implements!(lib::uix::layout::Blob: Plain + BinWrite);
}

fn uix_blob_types() {
    implements!(lib::uix::layout::BlobTypes: Clone + Debug + Default + FromIterator<lib::uix::ValueType> + Send + Sync);
}

fn uix_bool() {
    match any() {
        lib::uix::layout::Bool::False => {}
        lib::uix::layout::Bool::True => {}
    }
    let _: Option<lib::uix::layout::Bool> = lib::uix::layout::Bool::from_number(any::<u8>());
    let _: bool = lib::uix::layout::Bool::get(any::<lib::uix::layout::Bool>());
    let _: u8 = lib::uix::layout::Bool::number(any::<lib::uix::layout::Bool>());
    implements!(lib::uix::layout::Bool: Plain + BinRead + BinWrite + Copy + Eq + From<bool> + Hash);
}

fn uix_characters() {
    implements!(lib::uix::layout::Characters: Plain + BinWrite + Eq);
}

fn uix_code_offset() {
    let _ = lib::uix::layout::CodeOffset(any::<u32>());
    let _: lib::uix::layout::CodeOffset = lib::uix::layout::CodeOffset::NONE;
    let _: Option<usize> = lib::uix::layout::CodeOffset::get(any::<lib::uix::layout::CodeOffset>());
    implements!(lib::uix::layout::CodeOffset: Declared + Copy + Eq);
}

fn uix_color() {
    let _ = lib::uix::layout::Color(any::<u32>());
    implements!(lib::uix::layout::Color: Declared + Copy + Eq);
}

fn uix_constant() {
    let _ = lib::uix::layout::Constant {
        mode: any::<lib::uix::layout::Mode>(),
        text: any::<Option<lib::uix::layout::Str>>(),
        r#type: any::<lib::uix::layout::TypeRef>(),
        value: any::<Option<lib::uix::layout::Blob>>(),
    };
    implements!(lib::uix::layout::Constant: Declared + WriteEndian);
}

fn uix_constant_table() {
    let _: lib::uix::layout::Indexed<u16, lib::uix::layout::Constant> =
        any::<lib::uix::layout::ConstantTable>();
}

fn uix_constraint() {
    let _ = lib::uix::layout::Constraint {
        constraint: any::<lib::uix::layout::TypeRef>(),
        r#use: any::<lib::uix::layout::TypeRef>(),
    };
    implements!(lib::uix::layout::Constraint: Declared + WriteEndian);
}

fn uix_constructor_import() {
    let _ = lib::uix::layout::ConstructorImport {
        parameters: any::<lib::uix::layout::List<u16, lib::uix::layout::TypeRef>>(),
        r#type: any::<lib::uix::layout::TypeRef>(),
    };
    implements!(lib::uix::layout::ConstructorImport: Declared + WriteEndian);
}

fn uix_declaration() {
    let _ = lib::uix::layout::Declaration {
        kind: any::<lib::uix::ExportKind>(),
        name: any::<lib::uix::layout::Str>(),
    };
    implements!(lib::uix::layout::Declaration: Declared + WriteEndian);
}

fn uix_definition() {
    let _ = lib::uix::layout::Definition {
        base: any::<Option<lib::uix::layout::TypeRef>>(),
        depth: any::<u16>(),
        effect: any::<Option<lib::uix::layout::Effect>>(),
        final_evaluates: any::<lib::uix::layout::List<u32, lib::uix::layout::CodeOffset>>(),
        inheritable: any::<lib::uix::layout::List<u32, lib::uix::layout::InheritableSymbol>>(),
        inheritable_size: any::<lib::uix::layout::Size>(),
        init_content: any::<lib::uix::layout::CodeOffset>(),
        init_locals: any::<lib::uix::layout::CodeOffset>(),
        init_properties: any::<lib::uix::layout::CodeOffset>(),
        initial_evaluates: any::<lib::uix::layout::List<u32, lib::uix::layout::CodeOffset>>(),
        listeners: any::<u32>(),
        methods: any::<lib::uix::layout::List<u16, lib::uix::layout::Method>>(),
        named_content: any::<Option<lib::uix::layout::List<u16, lib::uix::layout::NamedContent>>>(),
        properties: any::<lib::uix::layout::List<u16, lib::uix::layout::Property>>(),
        query: any::<Option<lib::uix::layout::Query>>(),
        refresh_groups: any::<lib::uix::layout::List<u32, lib::uix::layout::CodeOffset>>(),
        shared: any::<Option<lib::uix::layout::Bool>>(),
        symbols: any::<lib::uix::layout::List<u32, lib::uix::layout::Symbol>>(),
        total_symbols: any::<i32>(),
        virtual_methods: any::<lib::uix::layout::List<u16, lib::uix::layout::Method>>(),
    };
    implements!(lib::uix::layout::Definition: Declared + WriteEndian);
}

fn uix_dependency() {
    let _ = lib::uix::layout::Dependency {
        markup: any::<lib::uix::layout::Bool>(),
        uri: any::<lib::uix::layout::Str>(),
    };
    implements!(lib::uix::layout::Dependency: Declared + WriteEndian);
}

fn uix_effect() {
    let _ = lib::uix::layout::Effect {
        default_element: any::<i32>(),
        dynamic_elements: any::<lib::uix::layout::List<u32, lib::uix::layout::Str>>(),
        instance_assignments: any::<lib::uix::layout::List<u32, lib::uix::layout::CodeOffset>>(),
        techniques: any::<lib::uix::layout::List<u32, lib::uix::layout::CodeOffset>>(),
    };
    implements!(lib::uix::layout::Effect: Declared + WriteEndian);
}

fn uix_export_kind() {
    let _ = [
        lib::uix::layout::ExportKind::Class,
        lib::uix::layout::ExportKind::DataQuery,
        lib::uix::layout::ExportKind::DataType,
        lib::uix::layout::ExportKind::Effect,
        lib::uix::layout::ExportKind::Ui,
    ];
    let _: Option<lib::uix::layout::ExportKind> =
        lib::uix::layout::ExportKind::from_number(any::<i32>());
    let _: i32 = lib::uix::layout::ExportKind::number(any::<lib::uix::layout::ExportKind>());
    implements!(lib::uix::layout::ExportKind: Plain + BinRead + BinWrite + Copy + DeserializeOwned + Eq + Hash + JsonSchema + Serialize);
}

fn uix_guid() {
    let _ = lib::uix::layout::Guid(any::<u32>(), any::<u16>(), any::<u16>(), any::<u64>());
    implements!(lib::uix::layout::Guid: Plain + BinRead + BinWrite + Copy + Eq);
}

fn uix_header() {
    let _ = lib::uix::layout::Header {
        code_end: any::<lib::uix::layout::Position>(),
        code_start: any::<lib::uix::layout::Position>(),
        data_table: any::<lib::uix::layout::Text>(),
        lines_end: any::<lib::uix::layout::Position>(),
        lines_start: any::<lib::uix::layout::Position>(),
        magic: any::<[u8; 4]>(),
        revision: any::<u32>(),
        string_table: any::<Option<lib::uix::layout::Position>>(),
    };
    let _: bool =
        lib::uix::layout::Header::is_self_contained(any::<&'static lib::uix::layout::Header>());
    implements!(lib::uix::layout::Header: Declared + WriteEndian);
}

fn uix_index() {
    let _ = lib::uix::layout::Index(any::<u16>());
    implements!(lib::uix::layout::Index: Declared + Copy + Eq);
}

fn uix_indexed() {
    let _: Option<&'static lib::uix::layout::Constant> =
        exact_size(<lib::uix::layout::Indexed<u16, lib::uix::layout::Constant>>::iter(any::<
            &'static lib::uix::layout::Indexed<u16, lib::uix::layout::Constant>,
        >()))
        .next();
    implements!(lib::uix::layout::Indexed<u16, lib::uix::layout::Constant>: Plain + BinWrite + FromIterator<lib::uix::layout::Constant>);
}

fn uix_inheritable_symbol() {
    let _ = lib::uix::layout::InheritableSymbol {
        name: any::<lib::uix::layout::Str>(),
        origin: any::<lib::uix::Origin>(),
        r#type: any::<lib::uix::layout::TypeRef>(),
    };
    implements!(lib::uix::layout::InheritableSymbol: Declared + WriteEndian);
}

fn uix_instruction() {
    let _ = lib::uix::layout::Instruction {
        opcode: any::<lib::uix::layout::OpcodeByte<lib::uix::Opcode>>(),
        operands: any::<lib::uix::layout::Operands<lib::uix::layout::Operand, 5>>(),
        value: any::<Option<Box<lib::uix::layout::Blob>>>(),
    };
    implements!(lib::uix::layout::Instruction: Declared + WriteEndian);
}

fn uix_line_record() {
    let _ = lib::uix::layout::LineRecord(any::<u64>());
    let _: u32 = lib::uix::layout::LineRecord::column(any::<lib::uix::layout::LineRecord>());
    let _: u32 = lib::uix::layout::LineRecord::line(any::<lib::uix::layout::LineRecord>());
    let _: Option<lib::uix::layout::LineRecord> =
        lib::uix::layout::LineRecord::new(any::<usize>(), any::<u32>(), any::<u32>());
    let _: usize = lib::uix::layout::LineRecord::offset(any::<lib::uix::layout::LineRecord>());
    implements!(lib::uix::layout::LineRecord: Declared + Copy + Eq);
}

fn uix_line_table() {
    let _: lib::uix::layout::List<u16, lib::uix::layout::LineRecord> =
        any::<lib::uix::layout::LineTable>();
}

fn uix_list() {
    let _: Vec<lib::uix::layout::TypeRef> =
        any::<lib::uix::layout::List<u16, lib::uix::layout::TypeRef>>().0;
    implements!(lib::uix::layout::List<u16, lib::uix::layout::TypeRef>: Plain + BinRead + BinWrite + Deref + FromIterator<lib::uix::layout::TypeRef>);
}

fn uix_magic() {
    const _: &'static [u8; 4] = lib::uix::layout::MAGIC;
}

fn uix_mapping() {
    let _ = lib::uix::layout::Mapping {
        entries: any::<lib::uix::layout::List<u16, lib::uix::layout::MappingEntry>>(),
        provider: any::<lib::uix::layout::Str>(),
        target: any::<lib::uix::layout::TypeRef>(),
    };
    implements!(lib::uix::layout::Mapping: Declared + WriteEndian);
}

fn uix_mapping_entry() {
    let _ = lib::uix::layout::MappingEntry {
        default: any::<Option<lib::uix::layout::Blob>>(),
        has_default: any::<lib::uix::layout::Bool>(),
        property: any::<lib::uix::layout::PropertyRef>(),
        source: any::<lib::uix::layout::Str>(),
        target: any::<lib::uix::layout::Str>(),
    };
    implements!(lib::uix::layout::MappingEntry: Declared + WriteEndian);
}

fn uix_member_import() {
    let _ = lib::uix::layout::MemberImport {
        name: any::<lib::uix::layout::Str>(),
        r#type: any::<lib::uix::layout::TypeRef>(),
    };
    implements!(lib::uix::layout::MemberImport: Declared + WriteEndian);
}

fn uix_method() {
    let _ = lib::uix::layout::Method {
        code: any::<lib::uix::layout::Script>(),
        name: any::<lib::uix::layout::Str>(),
        parameter_names: any::<lib::uix::layout::List<u32, lib::uix::layout::Str>>(),
        parameters: any::<lib::uix::layout::List<i32, lib::uix::layout::TypeRef>>(),
        result: any::<lib::uix::layout::TypeRef>(),
        thunk: any::<lib::uix::layout::Bool>(),
        virtual_id: any::<i32>(),
    };
    implements!(lib::uix::layout::Method: Declared + WriteEndian);
}

fn uix_method_import() {
    let _ = lib::uix::layout::MethodImport {
        by_id: any::<lib::uix::layout::Bool>(),
        name: any::<Option<lib::uix::layout::Str>>(),
        parameters: any::<Option<lib::uix::layout::List<u16, lib::uix::layout::TypeRef>>>(),
        r#type: any::<lib::uix::layout::TypeRef>(),
        virtual_id: any::<Option<i32>>(),
    };
    implements!(lib::uix::layout::MethodImport: Declared + WriteEndian);
}

fn uix_mode() {
    match any() {
        lib::uix::layout::Mode::Blob => {}
        lib::uix::layout::Mode::Canonical => {}
        lib::uix::layout::Mode::Converted => {}
    }
    let _: Option<lib::uix::layout::Mode> = lib::uix::layout::Mode::from_number(any::<u8>());
    let _: u8 = lib::uix::layout::Mode::number(any::<lib::uix::layout::Mode>());
    implements!(lib::uix::layout::Mode: Plain + BinRead + BinWrite + Copy + Eq + Hash);
}

fn uix_no_index() {
    const _: u16 = lib::uix::layout::NO_INDEX;
}

fn uix_named_content() {
    let _ = lib::uix::layout::NamedContent {
        code: any::<lib::uix::layout::CodeOffset>(),
        name: any::<lib::uix::layout::Str>(),
    };
    implements!(lib::uix::layout::NamedContent: Declared + WriteEndian);
}

fn uix_opcode_byte() {
    let _: Option<lib::uix::Opcode> = <lib::uix::layout::OpcodeByte<lib::uix::Opcode>>::get(any::<
        lib::uix::layout::OpcodeByte<lib::uix::Opcode>,
    >(
    ));
    let _: u8 = <lib::uix::layout::OpcodeByte<lib::uix::Opcode>>::number(any::<
        lib::uix::layout::OpcodeByte<lib::uix::Opcode>,
    >());
    implements!(lib::uix::layout::OpcodeByte<lib::uix::Opcode>: Plain + BinWrite + Copy + Eq + From<lib::uix::Opcode>);
}

fn uix_operand() {
    match any() {
        lib::uix::layout::Operand::Blob(value) => drop::<()>(value),
        lib::uix::layout::Operand::Breakpoint(value) => drop::<i32>(value),
        lib::uix::layout::Operand::Index(value) => drop::<lib::uix::layout::Index>(value),
        lib::uix::layout::Operand::Number(value) => drop::<u16>(value),
        lib::uix::layout::Operand::Operation(value) => drop::<lib::uix::layout::Operation>(value),
        lib::uix::layout::Operand::Script(value) => drop::<lib::uix::layout::Script>(value),
        lib::uix::layout::Operand::Target(value) => drop::<lib::uix::layout::CodeOffset>(value),
        lib::uix::layout::Operand::Watch(value) => drop::<lib::uix::Watch>(value),
    }
    implements!(lib::uix::layout::Operand: Plain + BinWrite);
}

fn uix_operands() {
    implements!(lib::uix::layout::Operands<lib::uix::layout::Operand, 5>: Plain + BinWrite + Deref + DerefMut + FromIterator<lib::uix::layout::Operand>);
}

fn uix_operation() {
    let _ = lib::uix::layout::Operation(any::<u8>());
    implements!(lib::uix::layout::Operation: Declared + Copy + Eq);
}

fn uix_optional_type() {
    let _ = lib::uix::layout::OptionalType(any::<u16>());
    implements!(lib::uix::layout::OptionalType: Declared + Copy + Eq);
}

fn uix_origin() {
    let _ = [
        lib::uix::layout::Origin::Content,
        lib::uix::layout::Origin::Input,
        lib::uix::layout::Origin::Locals,
        lib::uix::layout::Origin::Methods,
        lib::uix::layout::Origin::None,
        lib::uix::layout::Origin::Parameter,
        lib::uix::layout::Origin::Properties,
        lib::uix::layout::Origin::Reserved,
        lib::uix::layout::Origin::ScopedLocal,
        lib::uix::layout::Origin::Techniques,
    ];
    let _: Option<lib::uix::layout::Origin> = lib::uix::layout::Origin::from_number(any::<u8>());
    let _: u8 = lib::uix::layout::Origin::number(any::<lib::uix::layout::Origin>());
    implements!(lib::uix::layout::Origin: Plain + BinRead + BinWrite + Copy + DeserializeOwned + Eq + Hash + JsonSchema + Serialize);
}

fn uix_owner() {
    let _ = lib::uix::layout::Owner(any::<u16>());
    let _: lib::uix::layout::Owner = lib::uix::layout::Owner::BUILT_IN;
    let _: lib::uix::layout::Owner = lib::uix::layout::Owner::THIS_FILE;
    implements!(lib::uix::layout::Owner: Declared + Copy + Eq);
}

fn uix_part() {
    let _ = [
        lib::uix::layout::Part::Byte(any::<u8>()),
        lib::uix::layout::Part::Bytes(any::<Vec<u8>>()),
        lib::uix::layout::Part::Char(any::<u16>()),
        lib::uix::layout::Part::Color(any::<lib::uix::layout::Color>()),
        lib::uix::layout::Part::Double(any::<lib::Float64>()),
        lib::uix::layout::Part::Guid(any::<lib::uix::layout::Guid>()),
        lib::uix::layout::Part::Int32(any::<i32>()),
        lib::uix::layout::Part::Int64(any::<i64>()),
        lib::uix::layout::Part::Single(any::<lib::Float32>()),
        lib::uix::layout::Part::Text(any::<lib::uix::layout::Text>()),
    ];
    implements!(lib::uix::layout::Part: Plain + BinWrite);
}

fn uix_position() {
    let _ = lib::uix::layout::Position(any::<u32>());
    implements!(lib::uix::layout::Position: Declared + Copy + Eq);
}

fn uix_prefix() {
    let _ = lib::uix::layout::Prefix(any::<u16>());
    implements!(lib::uix::layout::Prefix: Declared + Copy + Eq);
}

fn uix_property() {
    let _ = lib::uix::layout::Property {
        constrained: any::<lib::uix::layout::Bool>(),
        constraint: any::<Option<lib::uix::layout::Constraint>>(),
        default: any::<Option<lib::uix::layout::Blob>>(),
        elements: any::<Option<lib::uix::layout::OptionalType>>(),
        has_default: any::<Option<lib::uix::layout::Bool>>(),
        invalidates: any::<Option<lib::uix::layout::Bool>>(),
        name: any::<lib::uix::layout::Str>(),
        required: any::<lib::uix::layout::Bool>(),
        r#type: any::<lib::uix::layout::TypeRef>(),
    };
    implements!(lib::uix::layout::Property: Declared + WriteEndian);
}

fn uix_property_ref() {
    let _ = lib::uix::layout::PropertyRef(any::<u16>());
    implements!(lib::uix::layout::PropertyRef: Declared + Copy + Eq);
}

fn uix_query() {
    let _ = lib::uix::layout::Query {
        provider: any::<lib::uix::layout::Str>(),
        result: any::<lib::uix::layout::TypeRef>(),
    };
    implements!(lib::uix::layout::Query: Declared + WriteEndian);
}

fn uix_revision() {
    const _: u32 = lib::uix::layout::REVISION;
}

fn uix_script() {
    let _ = lib::uix::layout::Script(any::<u32>());
    let _: lib::uix::layout::Script = lib::uix::layout::Script::NONE;
    let _: u16 = lib::uix::layout::Script::depth(any::<lib::uix::layout::Script>());
    let _: Option<lib::uix::layout::Script> =
        lib::uix::layout::Script::new(any::<usize>(), any::<u16>());
    let _: Option<usize> = lib::uix::layout::Script::offset(any::<lib::uix::layout::Script>());
    implements!(lib::uix::layout::Script: Declared + Copy + Eq);
}

fn uix_signature() {
    let _ = lib::uix::layout::Signature { magic: any::<[u8; 4]>(), revision: any::<u32>() };
    implements!(lib::uix::layout::Signature: Declared + WriteEndian);
}

fn uix_size() {
    let _ = lib::uix::layout::Size(any::<u32>());
    implements!(lib::uix::layout::Size: Declared + Copy + Eq);
}

fn uix_str() {
    let _ = lib::uix::layout::Str(any::<i32>());
    implements!(lib::uix::layout::Str: Declared + Copy + Eq);
}

fn uix_string_entry() {
    let _ = lib::uix::layout::StringEntry { string: any::<lib::uix::layout::Text>() };
    implements!(lib::uix::layout::StringEntry: Plain + BinWrite);
}

fn uix_string_table() {
    let _: lib::uix::layout::Indexed<i32, lib::uix::layout::StringEntry> =
        any::<lib::uix::layout::StringTable>();
}

fn uix_symbol() {
    let _ = lib::uix::layout::Symbol {
        name: any::<lib::uix::layout::Str>(),
        origin: any::<lib::uix::Origin>(),
    };
    implements!(lib::uix::layout::Symbol: Declared + WriteEndian);
}

fn uix_text() {
    let _ = lib::uix::layout::Text {
        length: any::<lib::uix::layout::Prefix>(),
        text: any::<Option<lib::uix::layout::Characters>>(),
    };
    let _: Option<&'static str> =
        lib::uix::layout::Text::get(any::<&'static lib::uix::layout::Text>());
    let _: Result<lib::uix::layout::Text, lib::Diagnostic> =
        lib::uix::layout::Text::new(any::<Option<&'static str>>(), any::<bool>());
    implements!(lib::uix::layout::Text: Declared + WriteEndian);
}

fn uix_type_import() {
    let _ = lib::uix::layout::TypeImport {
        name: any::<lib::uix::layout::Str>(),
        owner: any::<lib::uix::layout::Owner>(),
    };
    implements!(lib::uix::layout::TypeImport: Declared + WriteEndian);
}

fn uix_type_ref() {
    let _ = lib::uix::layout::TypeRef(any::<u16>());
    implements!(lib::uix::layout::TypeRef: Declared + Copy + Eq);
}

fn uix_value_type() {
    let _ = [
        lib::uix::layout::ValueType::Boolean,
        lib::uix::layout::ValueType::Byte,
        lib::uix::layout::ValueType::Bytes,
        lib::uix::layout::ValueType::Char,
        lib::uix::layout::ValueType::Color,
        lib::uix::layout::ValueType::Double,
        lib::uix::layout::ValueType::Enum,
        lib::uix::layout::ValueType::Guid,
        lib::uix::layout::ValueType::Inset,
        lib::uix::layout::ValueType::Int32,
        lib::uix::layout::ValueType::Int64,
        lib::uix::layout::ValueType::Interpolation,
        lib::uix::layout::ValueType::ItemAlignment,
        lib::uix::layout::ValueType::MajorMinor,
        lib::uix::layout::ValueType::Point,
        lib::uix::layout::ValueType::Rectangle,
        lib::uix::layout::ValueType::Rotation,
        lib::uix::layout::ValueType::Single,
        lib::uix::layout::ValueType::Size,
        lib::uix::layout::ValueType::String,
        lib::uix::layout::ValueType::SurrogateString,
        lib::uix::layout::ValueType::Vector2,
        lib::uix::layout::ValueType::Vector3,
        lib::uix::layout::ValueType::WideString,
    ];
    let _: lib::uix::layout::ValueType = lib::uix::layout::ValueType::of(
        any::<&'static str>(),
        any::<bool>(),
        any::<&'static str>(),
    );
    implements!(lib::uix::layout::ValueType: Plain + Copy + Eq);
}

fn uix_watch() {
    let _ = [
        lib::uix::layout::Watch::Event,
        lib::uix::layout::Watch::Property,
        lib::uix::layout::Watch::Symbol,
    ];
    let _: Option<lib::uix::layout::Watch> = lib::uix::layout::Watch::from_number(any::<u8>());
    let _: u8 = lib::uix::layout::Watch::number(any::<lib::uix::layout::Watch>());
    implements!(lib::uix::layout::Watch: Plain + BinRead + BinWrite + Copy + DeserializeOwned + Eq + Hash + JsonSchema + Serialize);
}
