//! The open documents and the settings. Nothing here waits, so messages take effect in the order of their arrival.

use crate::analyser::{Analyser, Input, Revision};
use crate::buffer::Buffer;
use crate::capabilities::Supports;
use crate::publish::Publisher;
use crate::settings::Settings;
use crate::wire::{Outbox, uri};
use dashmap::DashMap;
use serde_json::Value;
use std::sync::{Arc, PoisonError, RwLock};
use tacit_ide::{Level, LevelChoice};
use tower_lsp::lsp_types::{DidChangeTextDocumentParams, TextDocumentItem, Url};

pub struct Session {
    pub supports: Supports,
    outbox: Outbox,
    documents: DashMap<Url, Document>,
    /// From the initialization options. Later settings override these, not each other.
    initial_settings: Settings,
    settings: RwLock<Settings>,
}

struct Document {
    buffer: Buffer,
    version: i32,
    /// By its name or its language, before settings and attributes.
    level: Level,
    analyser: Analyser,
    publisher: Arc<Publisher>,
    newest: Option<Arc<Revision>>,
}

impl Session {
    pub fn new(supports: Supports, options: &Value, outbox: Outbox) -> Session {
        let settings = Settings::default().with(options);
        Session { supports, outbox, documents: DashMap::new(), initial_settings: settings, settings: settings.into() }
    }

    pub fn settings(&self) -> Settings {
        *self.settings.read().unwrap_or_else(PoisonError::into_inner)
    }

    /// Says whether the hints on screen are now out of date.
    pub fn configure(&self, given: &Value) -> bool {
        let new = self.initial_settings.with(given);
        let old = std::mem::replace(&mut *self.settings.write().unwrap_or_else(PoisonError::into_inner), new);
        if (old.level, old.notices) != (new.level, new.notices) {
            self.documents.iter_mut().for_each(|mut document| document.analyse(self.settings()));
        }
        (old.level, old.hints) != (new.level, new.hints)
    }

    pub fn open(&self, item: TextDocumentItem) {
        let spelling = uri::unwrap(item.uri.as_str());
        let document = Document {
            buffer: Buffer::new(item.text),
            version: item.version,
            level: default_level(&spelling, &item.language_id),
            analyser: Analyser::default(),
            publisher: Arc::new(Publisher::new(spelling, self.supports, self.outbox.clone())),
            newest: None,
        };
        if let Some((_, opened_before)) = self.documents.remove(&item.uri) {
            opened_before.publisher.next_ticket();
        }
        self.documents.entry(item.uri).insert(document).analyse(self.settings());
    }

    pub fn change(&self, params: DidChangeTextDocumentParams) {
        let Some(mut document) = self.documents.get_mut(&params.text_document.uri) else {
            return crate::log(format_args!("{} is not open", uri::unwrap(params.text_document.uri.as_str())));
        };
        for change in params.content_changes {
            document.buffer.apply(change, self.supports.unit);
        }
        document.version = params.text_document.version;
        document.analyse(self.settings());
    }

    pub fn close(&self, uri: &Url) {
        if let Some((_, document)) = self.documents.remove(uri) {
            document.publisher.clear();
            // Freeing a large analysis takes a while.
            let Document { analyser, newest, .. } = document;
            drop(newest);
            tokio::task::spawn_blocking(move || drop(analyser));
        }
    }

    pub fn revision(&self, uri: &Url) -> Option<Arc<Revision>> {
        self.documents.get(uri)?.newest.clone()
    }
}

impl Document {
    fn analyse(&mut self, settings: Settings) {
        let (publisher, ticket) = (self.publisher.clone(), self.publisher.next_ticket());
        self.newest = None;
        let level = settings.level.filter(|_| self.level != Level::Prolog).unwrap_or(self.level);
        let (text, lineage) = self.buffer.take();
        let input = Input {
            text,
            lineage,
            lines: self.buffer.lines.clone(),
            version: self.version,
            level: LevelChoice::Default(level),
        };
        let listener = Box::new(move |input: &Input, snapshot: Option<&_>| {
            publisher.publish(ticket, input, snapshot, settings.notices);
        });
        self.newest = Some(Arc::new(self.analyser.submit(Arc::new(input), listener)));
    }
}

fn default_level(uri: &str, language: &str) -> Level {
    let paths = [uri.split(['?', '#']).next().unwrap_or(uri), uri];
    let by_extension = paths.into_iter().find_map(|path| Level::from_extension(path.rsplit_once('.')?.1));
    by_extension.unwrap_or(match language {
        "tacit" => Level::Coerce,
        "prolog" => Level::Prolog,
        _ => Level::Plain,
    })
}
