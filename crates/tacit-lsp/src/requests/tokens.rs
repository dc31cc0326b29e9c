//! Semantic tokens.

use super::Context;
use tacit_ide::{SymbolKind as Kind, TextRange, TextSize};
use tower_lsp::lsp_types::*;

const TYPES: [(SemanticTokenType, &[Kind]); 10] = [
    (SemanticTokenType::VARIABLE, &[Kind::Variable]),
    (SemanticTokenType::PARAMETER, &[Kind::Parameter, Kind::Label]),
    (SemanticTokenType::FUNCTION, &[Kind::Function]),
    (SemanticTokenType::ENUM_MEMBER, &[Kind::Constructor]),
    (SemanticTokenType::PROPERTY, &[Kind::Field]),
    (SemanticTokenType::TYPE, &[Kind::Type]),
    (SemanticTokenType::TYPE_PARAMETER, &[Kind::TypeVariable]),
    (SemanticTokenType::NAMESPACE, &[Kind::Module]),
    (SemanticTokenType::INTERFACE, &[Kind::ModuleType]),
    (SemanticTokenType::KEYWORD, &[Kind::Keyword]),
];

pub fn token_legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: TYPES.map(|(name, _)| name).into(),
        token_modifiers: vec![SemanticTokenModifier::DECLARATION, SemanticTokenModifier::DEFAULT_LIBRARY],
    }
}

/// In the range, or else in the whole document.
pub fn tokens(context: &Context, range: Option<Range>) -> SemanticTokens {
    let whole = TextRange::up_to(TextSize::of(&**context.snapshot.text()));
    let found = context.snapshot.semantic_tokens(range.map_or(whole, |range| context.positions.text_range(range)));
    let (mut previous, types) = (Position::default(), TYPES);
    let encode = |token: tacit_ide::SemanticToken| {
        let Range { start, end } = context.positions.range(token.range);
        let token_type = types.iter().position(|(_, kinds)| kinds.contains(&token.kind))? as u32;
        if start.line != end.line || start == end || start < previous {
            return None;
        }
        let before = std::mem::replace(&mut previous, start);
        Some(SemanticToken {
            delta_line: start.line - before.line,
            delta_start: start.character - if start.line == before.line { before.character } else { 0 },
            length: end.character - start.character,
            token_type,
            token_modifiers_bitset: u32::from(token.is_definition) | u32::from(token.is_library) << 1,
        })
    };
    SemanticTokens { result_id: None, data: found.into_iter().filter_map(encode).collect() }
}
