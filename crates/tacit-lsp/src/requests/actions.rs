//! Code actions, and what their commands do.

use super::{Context, refusal};
use crate::wire::uri;
use serde_json::{Value, json};
use tacit_ide::{Action, ActionKind, TextSize, TraceTarget};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

/// The server's command, for clients that take no action literals. Its arguments are a URI and a list of edits.
pub const APPLY_EDIT: &str = "tacit.applyEdit";
/// The client's command. Its arguments are a URI and a position.
const SHOW_INFERENCE: &str = "tacit.showInference";

pub fn actions(context: &Context, range: Range, asked: &CodeActionContext) -> CodeActionResponse {
    let mut found = context.snapshot.actions(context.positions.text_range(range));
    found.retain(|action| is_wanted(context, &action.kind, asked));
    let convert = |(index, action): (usize, &Action)| {
        let is_first_fix = found[..index].iter().all(|earlier| earlier.kind != action.kind);
        convert(context, action.clone(), is_first_fix, asked)
    };
    found.iter().enumerate().map(convert).collect()
}

fn kind_of(kind: &ActionKind) -> Option<CodeActionKind> {
    match kind {
        ActionKind::QuickFix { .. } => Some(CodeActionKind::QUICKFIX),
        ActionKind::Rewrite => Some(CodeActionKind::REFACTOR_REWRITE),
        ActionKind::ShowInference { .. } => None,
    }
}

fn is_wanted(context: &Context, kind: &ActionKind, asked: &CodeActionContext) -> bool {
    let only = asked.only.as_deref().unwrap_or_default();
    let Some(kind) = kind_of(kind) else { return context.supports.tacit && only.is_empty() };
    let includes = |wanted: &CodeActionKind| {
        let rest = kind.as_str().strip_prefix(wanted.as_str());
        wanted.as_str().is_empty() || rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
    };
    only.is_empty() || only.iter().any(includes)
}

fn convert(context: &Context, action: Action, is_first_fix: bool, asked: &CodeActionContext) -> CodeActionOrCommand {
    let command = |name: &str, argument: Value| {
        Command::new(action.title.clone(), name.into(), Some(vec![uri::unwrap(context.uri.as_str()).into(), argument]))
    };
    let mut literal = CodeAction { title: action.title.clone(), kind: kind_of(&action.kind), ..Default::default() };
    if let ActionKind::ShowInference { offset, .. } = action.kind {
        let command = command(SHOW_INFERENCE, json!(context.positions.position(offset)));
        return match context.supports.needs_action_commands() {
            true => command.into(),
            false => CodeAction { command: Some(command), ..literal }.into(),
        };
    }
    if context.supports.needs_action_commands() {
        return command(APPLY_EDIT, json!(context.positions.edits(action.edits))).into();
    }
    if let ActionKind::QuickFix { code, range } = action.kind {
        let (code, range) = (Some(NumberOrString::String(code.into())), context.positions.range(range));
        let mended = asked.diagnostics.iter().find(|shown| shown.code == code && shown.range == range);
        literal.diagnostics = mended.map(|mended| vec![mended.clone()]);
        literal.is_preferred = (context.supports.preferred_actions && is_first_fix).then_some(true);
    }
    CodeAction { edit: Some(context.workspace_edit(action.edits)), ..literal }.into()
}

pub fn edit_to_apply(params: ExecuteCommandParams) -> Option<WorkspaceEdit> {
    let (spelling, edits): (String, _) = serde_json::from_value(params.arguments.into()).ok()?;
    (params.command == APPLY_EDIT).then(|| WorkspaceEdit::new([(uri::wrap(&spelling), edits)].into()))
}

pub fn trace(context: &Context, offset: TextSize) -> Result<Option<Value>> {
    let trace = context.snapshot.trace(TraceTarget::Offset(offset)).map_err(refusal)?;
    Ok(Some(json!({"name": trace.name, "html": tacit_ide::trace_page(&trace, context.snapshot.text())})))
}
