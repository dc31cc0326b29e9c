//! Routes each method of the protocol.

use crate::capabilities::Supports;
use crate::requests::{self, Context};
use crate::session::Session;
use crate::settings::SECTION;
use crate::wire::{self, Encoded, Outbox};
use serde_json::{Value, json};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::*;
use tower_lsp::{Client, ClientSocket, LanguageServer, LspService};

pub fn service(outbox: Outbox) -> (LspService<Server>, ClientSocket) {
    tokio::task::spawn_blocking(crate::library::preload);
    LspService::build(|client| Server { client, outbox, session: OnceLock::new(), configurations: Arc::default() })
        .custom_method("tacit/trace", Server::trace)
        .custom_method("tacit/librarySource", Server::library_source)
        .custom_method("encoded/completion", Server::completion)
        .custom_method("encoded/documentSymbol", Server::symbols)
        .custom_method("encoded/foldingRange", Server::folds)
        .custom_method("encoded/semanticTokens/full", Server::all_tokens)
        .finish()
}

/// Calls to the client are spawned, never awaited: tower-lsp panics if a handler that awaits one is cancelled.
pub struct Server {
    client: Client,
    outbox: Outbox,
    session: OnceLock<Arc<Session>>,
    /// Counts the changes of settings, so that a late answer to an old question is ignored.
    configurations: Arc<AtomicU64>,
}

#[derive(serde::Deserialize)]
struct LibrarySourceParams {
    uri: String,
}

impl Server {
    fn session(&self) -> &Arc<Session> {
        self.session.get().expect("tower-lsp lets nothing through before `initialize`")
    }

    /// Answers from the document as it is now, once that is analysed. A document that is not open has no answers.
    async fn try_ask<T: Send + 'static>(
        &self,
        document: TextDocumentIdentifier,
        answer: impl FnOnce(&Context) -> Result<Option<T>> + Send + 'static,
    ) -> Result<Option<T>> {
        let (supports, settings) = (self.session().supports, self.session().settings());
        let Some(revision) = self.session().revision(&document.uri) else { return Ok(None) };
        let analysis = revision.analysis().await?;
        let work = move || answer(&Context::new(&analysis, document.uri, supports, settings));
        tokio::task::spawn_blocking(work).await.unwrap_or_else(|_| Err(wire::internal_error()))
    }

    async fn ask<T: Send + 'static>(
        &self,
        document: TextDocumentIdentifier,
        answer: impl FnOnce(&Context) -> T + Send + 'static,
    ) -> Result<Option<T>> {
        self.try_ask(document, |context| Ok(Some(answer(context)))).await
    }

    async fn ask_at<T: Send + 'static>(
        &self,
        at: TextDocumentPositionParams,
        answer: impl FnOnce(&Context, tacit_ide::TextSize) -> Result<Option<T>> + Send + 'static,
    ) -> Result<Option<T>> {
        self.try_ask(at.text_document, move |context| answer(context, context.positions.offset(at.position))).await
    }

    async fn completion(&self, at: TextDocumentPositionParams) -> Result<Option<Encoded>> {
        self.ask_at(at, |context, at| Ok(Some(Encoded::of(&requests::completion(context, at))))).await
    }

    async fn symbols(&self, params: DocumentSymbolParams) -> Result<Option<Encoded>> {
        self.ask(params.text_document, requests::symbols).await
    }

    async fn folds(&self, params: FoldingRangeParams) -> Result<Option<Encoded>> {
        self.ask(params.text_document, |context| Encoded::of(&requests::folds(context))).await
    }

    async fn all_tokens(&self, params: SemanticTokensParams) -> Result<Option<Encoded>> {
        self.ask(params.text_document, |context| Encoded::of(&requests::tokens(context, None))).await
    }

    async fn trace(&self, at: TextDocumentPositionParams) -> Result<Value> {
        self.ask_at(at, requests::trace).await?.ok_or_else(|| requests::refusal("This document is not open.".into()))
    }

    async fn library_source(&self, params: LibrarySourceParams) -> Result<&'static str> {
        crate::library::source(&params.uri).ok_or_else(|| requests::refusal("The library has no such file.".into()))
    }

    /// Applies the settings that the client sent, or else asks it for them.
    fn reconfigure(&self, sent: Option<Value>) {
        let (client, session, configurations) =
            (self.client.clone(), self.session().clone(), self.configurations.clone());
        let turn = configurations.fetch_add(1, Ordering::Relaxed) + 1;
        let mut hints_are_stale = sent.as_ref().is_some_and(|sent| session.configure(sent));
        tokio::spawn(async move {
            if sent.is_none() && session.supports.configuration {
                let asked = vec![ConfigurationItem { scope_uri: None, section: Some(SECTION.into()) }];
                let answer = client.configuration(asked).await.unwrap_or_default().pop().filter(Value::is_object);
                let answer = answer.filter(|_| configurations.load(Ordering::Relaxed) == turn);
                hints_are_stale = answer.is_some_and(|answer| session.configure(&answer));
            }
            if hints_are_stale && session.supports.hint_refresh {
                let _ = client.inlay_hint_refresh().await;
            }
        });
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Server {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        // `wire::params` has put all the capabilities there.
        let supports = Supports::read(&params.capabilities.experimental.unwrap_or_default());
        let options = params.initialization_options.unwrap_or_default();
        self.session.get_or_init(|| Arc::new(Session::new(supports, &options, self.outbox.clone())));
        let info = ServerInfo { name: "tacit".into(), version: Some(env!("CARGO_PKG_VERSION").into()) };
        Ok(InitializeResult { capabilities: supports.offer(), server_info: Some(info) })
    }

    async fn initialized(&self, _: InitializedParams) {
        if self.session().supports.configuration_registration {
            let (client, method) = (self.client.clone(), "workspace/didChangeConfiguration".to_owned());
            let registration =
                Registration { id: SECTION.into(), method, register_options: Some(json!({"section": SECTION})) };
            tokio::spawn(async move { client.register_capability(vec![registration]).await });
        }
        self.reconfigure(None);
    }

    async fn shutdown(&self) -> Result<()> {
        Ok(())
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        self.reconfigure(Some(params.settings).filter(crate::settings::are_ours));
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        self.session().open(params.text_document);
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        self.session().change(params);
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.session().close(&params.text_document.uri);
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        self.ask_at(params.text_document_position_params, |context, at| Ok(requests::hover(context, at))).await
    }

    async fn signature_help(&self, params: SignatureHelpParams) -> Result<Option<SignatureHelp>> {
        self.ask_at(params.text_document_position_params, |context, at| Ok(requests::signature(context, at))).await
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        self.ask(params.text_document, move |context| requests::hints(context, params.range)).await
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        self.ask(params.text_document, move |context| requests::actions(context, params.range, &params.context)).await
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        let edit = requests::edit_to_apply(params).ok_or_else(|| Error::invalid_params("There is no such command."))?;
        let client = self.client.clone();
        tokio::spawn(async move { client.apply_edit(edit).await });
        Ok(None)
    }

    async fn goto_definition(&self, params: GotoDefinitionParams) -> Result<Option<GotoDefinitionResponse>> {
        self.ask_at(params.text_document_position_params, requests::definition).await
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        let with_definition = params.context.include_declaration;
        let answer = move |context: &Context, at| Ok(Some(requests::references(context, at, with_definition)));
        self.ask_at(params.text_document_position, answer).await
    }

    async fn document_highlight(&self, params: DocumentHighlightParams) -> Result<Option<Vec<DocumentHighlight>>> {
        self.ask_at(params.text_document_position_params, |context, at| Ok(Some(requests::highlights(context, at))))
            .await
    }

    async fn prepare_rename(&self, at: TextDocumentPositionParams) -> Result<Option<PrepareRenameResponse>> {
        self.ask_at(at, |context, at| requests::prepare_rename(context, at).map(Some)).await
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        let answer = move |context: &Context, at| requests::rename(context, at, &params.new_name).map(Some);
        self.ask_at(params.text_document_position, answer).await
    }

    async fn selection_range(&self, params: SelectionRangeParams) -> Result<Option<Vec<SelectionRange>>> {
        self.ask(params.text_document, move |context| requests::selections(context, &params.positions)).await
    }

    async fn semantic_tokens_range(
        &self,
        params: SemanticTokensRangeParams,
    ) -> Result<Option<SemanticTokensRangeResult>> {
        self.ask(params.text_document, move |context| requests::tokens(context, Some(params.range)).into()).await
    }
}
