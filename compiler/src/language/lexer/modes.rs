//! Resolving the modes of a lexer and the commands of its tokens, and finding those that cannot work.

use glush_automata::support::graph;
use glush_notations::diagnostic::{Diagnostic, Span, did_you_mean};
use glush_notations::{DEFAULT_MODE, Lexing, ModeCommand, ModeDeclaration, Name, TokenSource};

use super::lexicon::{Command, Lexicon, Mode, ModeId, Origin, Token};

impl Lexicon {
    /// Numbers the modes, each after its parent. The default one has the span `item`.
    pub fn declare_modes(
        &mut self,
        declared: &[ModeDeclaration],
        item: Span,
    ) -> Result<(), Diagnostic> {
        self.modes =
            vec![Mode { name: Name { text: DEFAULT_MODE.into(), span: item }, parent: None }];
        let mut parents: Vec<Option<&Name>> = vec![None];
        for ModeDeclaration { name, parent } in declared {
            let at = self.mode(name).map_or(self.modes.len(), ModeId::index);
            if at == self.modes.len() {
                self.modes.push(Mode { name: name.clone(), parent: None });
                parents.push(None);
            }
            let Some(parent) = parent else { continue };
            let first = *parents[at].get_or_insert(parent);
            if at == 0 {
                return Err(Diagnostic::error(parent.span, "the default mode cannot inherit")
                    .help(format!("share tokens with `mode Default, {} {{ … }}`", parent.text)));
            } else if first.text != parent.text {
                return Err(two_parents(name).related(first.span, "its other parent"));
            }
        }
        let mut edges = Vec::new();
        for parent in &parents {
            edges.push(match parent {
                Some(parent) => vec![self.mode(parent)?.index()],
                None => Vec::new(),
            });
        }
        let components = graph::components(&edges);
        let unordered = std::mem::take(&mut self.modes);
        self.modes.push(unordered[0].clone());
        for at in components.members.concat().into_iter().filter(|&at| at != 0) {
            let name = unordered[at].name.clone();
            if components.cyclic[at] {
                let message = format!("the mode `{}` inherits from itself", name.text);
                return Err(Diagnostic::error(name.span, message));
            }
            let parent = parents[at].map(|parent| self.mode(parent)).transpose()?;
            self.modes.push(Mode { name, parent });
        }
        Ok(())
    }

    pub fn mode(&self, name: &Name) -> Result<ModeId, Diagnostic> {
        let mut names = self.modes.iter().map(|mode| mode.name.text.as_str());
        let known = names.clone();
        names.position(|known| known == name.text).map(ModeId::new).ok_or_else(|| {
            let error = Diagnostic::error(name.span, format!("unknown mode `{}`", name.text));
            error.help(match did_you_mean(&name.text, known) {
                Some(close) => format!("did you mean `{close}`?"),
                None => format!("declare it with its tokens: `mode {} {{ … }}`", name.text),
            })
        })
    }

    /// Gives `token` what was declared of it besides its pattern.
    pub fn apply(&self, lexing: &Lexing, token: &mut Token) -> Result<(), Diagnostic> {
        token.then = lexing.then.as_ref().map(|then| then.path.clone());
        match lexing.source {
            TokenSource::Pattern => {}
            TokenSource::Newline => token.is_literal = true,
            TokenSource::Indent | TokenSource::Dedent => token.origin = Origin::Indentation,
            TokenSource::Extern => token.origin = Origin::Extern,
        }
        if !lexing.modes.is_empty() {
            token.modes.clear();
        }
        for name in &lexing.modes {
            let mode = self.mode(name)?;
            if let Err(at) = token.modes.binary_search(&mode) {
                token.modes.insert(at, mode);
            }
        }
        for command in &lexing.commands {
            token.commands.push(match command {
                ModeCommand::Push(name) => Command::Push(self.mode(name)?),
                ModeCommand::Switch(name) => Command::Switch(self.mode(name)?),
                ModeCommand::Pop => Command::Pop,
                ModeCommand::More => Command::More,
            });
        }
        Ok(())
    }

    /// Checks the modes once all the tokens are there, and drops a default one that does nothing.
    pub fn finish_modes(&mut self) -> Result<(), Diagnostic> {
        if self.modes.len() <= 1 && self.tokens.iter().all(|token| token.commands.is_empty()) {
            self.modes.clear();
            return Ok(());
        }
        let mut is_empty: Vec<bool> = self.modes.iter().map(|it| it.parent.is_none()).collect();
        for token in self.tokens.iter().filter(|token| token.origin == Origin::Matched) {
            token.modes.iter().for_each(|mode| is_empty[mode.index()] = false);
        }
        if let Some(at) = is_empty.iter().position(|&is_empty| is_empty) {
            let Name { text, span } = &self.modes[at].name;
            let error = Diagnostic::error(*span, format!("the mode `{text}` has no tokens"));
            return Err(error.help(match at {
                0 => "the lexer starts there, with the tokens that stand outside every `mode`",
                _ => "give it one that leaves it, with `-> pop` or `-> mode Default`",
            }));
        }
        let reached = self.reached_modes();
        for token in &self.tokens {
            let is_met =
                |above: usize| token.modes.iter().any(|it| reached[2 * it.index() + above]);
            let first =
                token.commands.iter().find(|it| matches!(it, Command::Push(_) | Command::Pop));
            if first == Some(&Command::Pop) && is_met(0) && !is_met(1) {
                let mode = &self.modes[token.modes[0].index()].name.text;
                let message = format!("this pops the mode `{mode}`, which nothing pushes");
                return Err(Diagnostic::error(token.name.span, message).help(
                    "`pop` goes back to where a `push` came from; to change modes, write `-> mode Name`",
                ));
            }
        }
        Ok(())
    }

    /// Whether the tokens of mode `m` can be looked for at the bottom of the stack of modes, at
    /// `2m`, and above it, at `2m + 1`. The second errs towards yes.
    fn reached_modes(&self) -> Vec<bool> {
        let mut edges = vec![Vec::new(); 2 * self.modes.len()];
        for above in 0..2 {
            for (at, mode) in self.modes.iter().enumerate() {
                edges[2 * at + above].extend(mode.parent.map(|it| 2 * it.index() + above));
            }
            for token in &self.tokens {
                let mut after = above;
                for command in &token.commands {
                    let (Command::Push(to) | Command::Switch(to)) = command else { continue };
                    after |= usize::from(matches!(command, Command::Push(_)));
                    for from in &token.modes {
                        edges[2 * from.index() + above].push(2 * to.index() + after);
                    }
                }
            }
        }
        graph::reachable(&edges, [0])
    }

    /// A warning for each mode whose tokens are never looked for.
    pub fn unentered_modes(&self) -> Vec<Diagnostic> {
        if self.modes.is_empty() {
            return Vec::new();
        }
        let (reached, mut warnings) = (self.reached_modes(), Vec::new());
        for (Mode { name: Name { text, span }, .. }, at) in self.modes.iter().zip(reached.chunks(2))
        {
            if !at.contains(&true) {
                let warning =
                    Diagnostic::warning(*span, format!("nothing enters the mode `{text}`"));
                warnings.push(warning.help(format!("write `-> push {text}` after a token")));
            }
        }
        warnings
    }
}

pub fn two_parents(mode: &Name) -> Diagnostic {
    Diagnostic::error(mode.span, format!("the mode `{}` inherits from two modes", mode.text))
        .help("to give tokens to several modes, write `mode A, B { … }`")
}
