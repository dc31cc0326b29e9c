//! What the client says it supports, and what we offer it.

use crate::requests;
use serde_json::Value;
use tacit_ide::ColumnUnit;
use tower_lsp::lsp_types::*;

#[derive(Clone, Copy)]
pub struct Supports {
    pub unit: ColumnUnit,
    /// The methods and the URI scheme of our own.
    pub tacit: bool,
    pub related_information: bool,
    pub unnecessary_tag: bool,
    pub markdown_hover: bool,
    pub markdown_completion: bool,
    pub markdown_signature: bool,
    pub parameter_offsets: bool,
    pub hierarchical_symbols: bool,
    pub action_literals: bool,
    pub preferred_actions: bool,
    pub apply_edit: bool,
    pub versioned_edits: bool,
    pub prepare_rename: bool,
    pub line_folding_only: bool,
    pub fold_limit: usize,
    pub hint_refresh: bool,
    pub configuration: bool,
    pub configuration_registration: bool,
}

impl Supports {
    pub fn read(capabilities: &Value) -> Supports {
        let (document, workspace) = (&capabilities["textDocument"], &capabilities["workspace"]);
        let signature = &document["signatureHelp"]["signatureInformation"];
        let markdown = |formats: &Value| formats[0] == "markdown";
        let encodings = list(&capabilities["general"]["positionEncodings"]).iter().filter_map(Value::as_str);
        let mut units = encodings.filter_map(|name| ENCODINGS.iter().find(|(known, _)| *known == name));
        Supports {
            unit: units.next().map_or(ColumnUnit::Utf16, |&(_, unit)| unit),
            tacit: capabilities["experimental"]["tacit"] == true,
            related_information: document["publishDiagnostics"]["relatedInformation"] == true,
            unnecessary_tag: list(&document["publishDiagnostics"]["tagSupport"]["valueSet"]).contains(&1.into()),
            markdown_hover: markdown(&document["hover"]["contentFormat"]),
            markdown_completion: markdown(&document["completion"]["completionItem"]["documentationFormat"]),
            markdown_signature: markdown(&signature["documentationFormat"]),
            parameter_offsets: signature["parameterInformation"]["labelOffsetSupport"] == true,
            hierarchical_symbols: document["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
            action_literals: !document["codeAction"]["codeActionLiteralSupport"].is_null(),
            preferred_actions: document["codeAction"]["isPreferredSupport"] == true,
            apply_edit: workspace["applyEdit"] == true,
            versioned_edits: workspace["workspaceEdit"]["documentChanges"] == true,
            prepare_rename: document["rename"]["prepareSupport"] == true,
            line_folding_only: document["foldingRange"]["lineFoldingOnly"] == true,
            fold_limit: document["foldingRange"]["rangeLimit"].as_u64().map_or(usize::MAX, |limit| limit as usize),
            hint_refresh: workspace["inlayHint"]["refreshSupport"] == true,
            configuration: workspace["configuration"] == true,
            configuration_registration: workspace["didChangeConfiguration"]["dynamicRegistration"] == true,
        }
    }

    /// A client with no action literals gets commands that ask it to apply the edit, if it can do that.
    pub fn needs_action_commands(&self) -> bool {
        !self.action_literals && self.apply_edit
    }

    pub fn offer(&self) -> ServerCapabilities {
        let encoding = ENCODINGS.iter().find(|(_, unit)| *unit == self.unit);
        let characters = |list: &[&str]| Some(list.iter().map(ToString::to_string).collect());
        let sync = TextDocumentSyncOptions {
            open_close: Some(true),
            change: Some(TextDocumentSyncKind::INCREMENTAL),
            ..Default::default()
        };
        let action_kinds = Some(vec![CodeActionKind::QUICKFIX, CodeActionKind::REFACTOR_REWRITE]);
        let actions = CodeActionOptions { code_action_kinds: action_kinds, ..Default::default() };
        let commands = ExecuteCommandOptions { commands: vec![requests::APPLY_EDIT.into()], ..Default::default() };
        let rename = RenameOptions { prepare_provider: Some(true), work_done_progress_options: Default::default() };
        let tokens = SemanticTokensOptions {
            legend: requests::token_legend(),
            range: Some(true),
            full: Some(SemanticTokensFullOptions::Bool(true)),
            ..Default::default()
        };
        ServerCapabilities {
            position_encoding: encoding.map(|(name, _)| PositionEncodingKind::new(name)),
            text_document_sync: Some(sync.into()),
            hover_provider: Some(true.into()),
            inlay_hint_provider: Some(OneOf::Left(true)),
            code_action_provider: Some(if self.action_literals { actions.into() } else { true.into() }),
            execute_command_provider: self.needs_action_commands().then_some(commands),
            completion_provider: Some(CompletionOptions {
                trigger_characters: characters(&[".", "~", "?"]),
                ..Default::default()
            }),
            signature_help_provider: Some(SignatureHelpOptions {
                trigger_characters: characters(&[" ", "(", ","]),
                ..Default::default()
            }),
            definition_provider: Some(OneOf::Left(true)),
            references_provider: Some(OneOf::Left(true)),
            document_highlight_provider: Some(OneOf::Left(true)),
            rename_provider: Some(if self.prepare_rename { OneOf::Right(rename) } else { OneOf::Left(true) }),
            document_symbol_provider: Some(OneOf::Left(true)),
            semantic_tokens_provider: Some(tokens.into()),
            folding_range_provider: Some(true.into()),
            selection_range_provider: Some(true.into()),
            ..Default::default()
        }
    }
}

const ENCODINGS: [(&str, ColumnUnit); 3] =
    [("utf-8", ColumnUnit::Byte), ("utf-16", ColumnUnit::Utf16), ("utf-32", ColumnUnit::Char)];

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}
