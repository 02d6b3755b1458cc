//! Evaluates an expression to the text that it can produce. A string that it only compares or
//! passes to a function is not part of that text, but is still recorded.

use super::items::marks_test;
use super::reader::{Reader, names_of};
use crate::read::purpose::Purpose;
use crate::text::Text;
use syn::visit::{self, Visit};
use syn::{BinOp, Expr, ExprLit, Item, Lit, Member, Stmt};

impl Reader<'_> {
    /// Records the strings and macro calls in a Rust expression, and returns a description of the
    /// strings that the expression can evaluate to.
    pub fn expression(&mut self, expression: &Expr) -> Text {
        match expression {
            Expr::Lit(ExprLit { lit: Lit::Str(string), .. }) => self.string(string.span()),
            Expr::Lit(ExprLit { lit: Lit::Char(c), .. }) => self.character(c.span()),
            Expr::Path(it) if it.qself.is_none() => self.path(&names_of(&it.path)),
            Expr::Paren(it) => self.expression(&it.expr),
            Expr::Try(it) => self.expression(&it.expr),
            Expr::Unary(it) if matches!(it.op, syn::UnOp::Deref(_)) => self.expression(&it.expr),
            Expr::Reference(it) => {
                if it.mutability.is_some() {
                    self.change(&it.expr, |old| old.appended(Text::Unknown));
                }
                self.expression(&it.expr)
            }
            Expr::Array(it) => Text::list(self.expressions(&it.elems)),
            // Leptos writes a conditional class as `("open", on)`.
            Expr::Tuple(it) => Text::list(self.expressions(&it.elems)).conditional(),
            Expr::Block(it) => self.in_test_if(marks_test(&it.attrs), |this| this.block(&it.block)),
            Expr::Const(it) => self.block(&it.block),
            Expr::If(it) => {
                let then = self.scoped(|this| {
                    this.expression(&it.cond);
                    this.block(&it.then_branch)
                });
                let otherwise = it.else_branch.as_ref().map(|(_, branch)| self.expression(branch));
                Text::either([then, otherwise.unwrap_or_else(Text::empty)])
            }
            Expr::Match(it) => {
                self.expression(&it.expr);
                Text::either(it.arms.iter().map(|arm| {
                    self.scoped(|this| {
                        this.visit_pat(&arm.pat);
                        this.expression(&arm.body)
                    })
                }))
            }
            Expr::Closure(it) => self.closure(it),
            Expr::Return(it) => {
                let text = it.expr.as_ref().map(|it| self.expression(it));
                self.returns.extend(text);
                Text::Unknown
            }
            Expr::Binary(it) if matches!(it.op, BinOp::Add(_)) => {
                Text::join([self.expression(&it.left), self.expression(&it.right)])
            }
            Expr::Call(it) => self.function_call(it),
            Expr::MethodCall(it) => self.method_call(it),
            Expr::Macro(it) => self.parsed_macro(&it.mac),
            _ => {
                self.valueless(expression);
                Text::Unknown
            }
        }
    }

    /// Records the strings and macro calls in a Rust expression whose own value is not followed,
    /// such as an assignment or a loop. It also tracks what is assigned to variables.
    fn valueless(&mut self, expression: &Expr) {
        match expression {
            Expr::Binary(it) if matches!(it.op, BinOp::AddAssign(_)) => {
                let more = self.expression(&it.right);
                self.expression(&it.left);
                self.change(&it.left, |old| old.appended(more));
            }
            Expr::Assign(it) => {
                let new = self.expression(&it.right);
                self.expression(&it.left);
                self.change(&it.left, |old| Text::either([old, new]));
            }
            Expr::Let(it) => {
                self.expression(&it.expr);
                self.visit_pat(&it.pat);
            }
            Expr::Struct(it) => {
                for field in &it.fields {
                    let text = self.expression(&field.expr);
                    if let Member::Named(name) = &field.member {
                        self.note(Purpose::of_name(&name.to_string()), &text);
                    }
                }
                it.rest.iter().for_each(|rest| self.visit_expr(rest));
            }
            Expr::Field(it) => {
                self.expression(&it.base);
                if let Member::Named(name) = &it.member {
                    self.facts.member(".", name.to_string());
                }
            }
            Expr::Verbatim(tokens) => self.loose(tokens.clone(), None),
            Expr::ForLoop(_) | Expr::While(_) => {
                self.scoped(|this| visit::visit_expr(this, expression));
            }
            _ => visit::visit_expr(self, expression),
        }
    }

    pub fn expressions<'e>(&mut self, list: impl IntoIterator<Item = &'e Expr>) -> Vec<Text> {
        list.into_iter().map(|it| self.expression(it)).collect()
    }

    fn closure(&mut self, closure: &syn::ExprClosure) -> Text {
        self.body(|this| {
            closure.inputs.iter().for_each(|input| this.bind(input, Text::Unknown, None));
            this.expression(&closure.body)
        })
    }

    /// Updates the string that a local variable is known to hold, as after `push_str`. It does
    /// nothing if `target` is not a local variable.
    pub fn change(&mut self, target: &Expr, new: impl FnOnce(Text) -> Text) {
        let Expr::Path(path) = target else { return };
        if let Some(local) = path.path.get_ident().and_then(|name| self.local(&name.to_string())) {
            local.text = new(std::mem::take(&mut local.text));
        }
    }

    pub fn block(&mut self, block: &syn::Block) -> Text {
        let outer = self.block_braces.replace(block.brace_token.span.join());
        let text = self.statements(&block.stmts);
        self.block_braces = outer;
        text
    }

    /// Records the strings and macro calls in a block's statements, and returns the string that the
    /// last statement can evaluate to.
    pub fn statements(&mut self, statements: &[Stmt]) -> Text {
        self.scoped(|this| {
            for statement in statements {
                if let Stmt::Item(Item::Const(constant)) = statement {
                    this.declare(constant.ident.to_string(), Text::Unknown, None);
                }
            }
            statements.iter().fold(Text::empty(), |_, statement| this.statement(statement))
        })
    }

    fn statement(&mut self, statement: &Stmt) -> Text {
        match statement {
            Stmt::Expr(expression, None) => return self.expression(expression),
            Stmt::Macro(it) => {
                let text =
                    self.in_test_if(marks_test(&it.attrs), |this| this.parsed_macro(&it.mac));
                return if it.semi_token.is_none() { text } else { Text::Unknown };
            }
            Stmt::Local(local) => self.in_test_if(marks_test(&local.attrs), |this| {
                let Some(init) = &local.init else { return this.visit_pat(&local.pat) };
                let (text, type_name) = (this.expression(&init.expr), this.type_of(&init.expr));
                init.diverge.iter().for_each(|(_, otherwise)| this.visit_expr(otherwise));
                this.bind(&local.pat, text, type_name);
            }),
            _ => visit::visit_stmt(self, statement),
        }
        Text::Unknown
    }
}
