//! Tests that any input expands to valid Rust without a panic, and that the size limits hold.

use engine::{assert_call_is_sound, assert_items_are_sound, bem, lex, messages};
use fastrand::Rng;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

const CALLS: [&str; 6] = [
    r#"card::title-2[big, size=[s, -1, "x"], on=true if a.b::<C, D>() else on={e}], "p q" if f"#,
    "@selector {a}::b-{c.d}[..e, {f}, {g}=h] if i else {j}",
    "@display self::a[b if c else d if e], super::super::f",
    "@modifiers r#if[type=1.5, 2xl]",
    "@block a::b as pub(crate) c",
    "@naming",
];
const DEFINITIONS: [&str; 2] = [
    r#"#[doc = "x"] pub(crate) ui, naming = abem, namespace = "a-", case = snake, dynamic = string"#,
    r#"pub ui, modifier_values = false, allow = ["a*", "b"], stylesheet = "none.css", load_paths = []"#,
];
const ARGUMENTS: [&str; 2] = ["self::a-b, with = c::d", "\"a\"::b"];
const ITEMS: [&str; 4] = [
    r#"#[bem(crate = a::b)] enum A { B, #[bem(skip)] C(u8), #[bem(rename = "d")] D }"#,
    r#"struct A<'a, T> { b: &'a T, #[bem(rename = "c", skip)] r#type: u8 }"#,
    "pub async fn a() { bem!(self::b); #[bem::block(with = c)] fn d() { c!(super) } }",
    "impl<T: Fn() -> u8> A<T> for (B, C) where T: D {}",
];
const VOCABULARY: &str = r#"a b_c __d e__ _ if else self super true as pub let not match with crate r#fn gen
    , , : : - - = . @ # $ & | ! ? < > ; * / 0 1.5 2xl "" "a b" "x" 'c' b"d" r"e" 'f [] {} () [a] {a} {a: b}"#;

fn trees(text: &str) -> Vec<TokenTree> {
    lex(text).into_iter().collect()
}

fn random(rng: &mut Rng, vocabulary: &[TokenTree], depth: u8) -> TokenStream {
    let delimiters =
        [Delimiter::Bracket, Delimiter::Brace, Delimiter::Parenthesis, Delimiter::None];
    (0..rng.u8(..7))
        .map(|_| match rng.usize(..5 * delimiters.len()) {
            kind @ ..4 if depth > 0 => {
                Group::new(delimiters[kind], random(rng, vocabulary, depth - 1)).into()
            }
            _ => vocabulary[rng.usize(..vocabulary.len())].clone(),
        })
        .collect()
}

fn mutated(rng: &mut Rng, vocabulary: &[TokenTree], stream: TokenStream) -> TokenStream {
    let mut trees: Vec<_> = stream.into_iter().collect();
    let (at, new) = (rng.usize(..=trees.len()), vocabulary[rng.usize(..vocabulary.len())].clone());
    match (trees.get_mut(at), rng.u8(..4)) {
        (Some(TokenTree::Group(group)), 1..) => {
            *group = Group::new(group.delimiter(), mutated(rng, vocabulary, group.stream()));
        }
        (Some(tree), 0) => *tree = new,
        (Some(_), 1) => drop(trees.remove(at)),
        _ => trees.insert(at, new),
    }
    trees.into_iter().collect()
}

/// Returns every prefix of `stream` with its open brackets closed, as an editor sends while typing.
fn prefixes(stream: TokenStream) -> Vec<TokenStream> {
    let (mut all, mut before) = (vec![TokenStream::new()], TokenStream::new());
    for tree in stream {
        let endings = match &tree {
            TokenTree::Group(group) => prefixes(group.stream())
                .into_iter()
                .map(|inner| Group::new(group.delimiter(), inner).into())
                .collect(),
            _ => vec![tree.clone()],
        };
        all.extend(
            endings.into_iter().map(|last| before.clone().into_iter().chain([last]).collect()),
        );
        before.extend([tree]);
    }
    all
}

fn inputs(valid: &[&str]) -> Vec<TokenStream> {
    let (mut rng, vocabulary) = (Rng::with_seed(5), trees(VOCABULARY));
    let mut inputs: Vec<_> = valid.iter().flat_map(|text| prefixes(lex(text))).collect();
    for round in 0..3000 {
        inputs.push(random(&mut rng, &vocabulary, 2));
        let start = lex(valid[round % valid.len()]);
        inputs
            .push((0..=round % 3).fold(start, |stream, _| mutated(&mut rng, &vocabulary, stream)));
    }
    inputs
}

#[test]
fn any_call_expands_to_valid_rust() {
    for call in inputs(&CALLS) {
        assert_call_is_sound(&lex(""), &call);
        assert_call_is_sound(
            &lex("[naming = abem, modifier_values = false] (\"a\"::\"b\")"),
            &call,
        );
    }
}

#[test]
fn a_condition_with_unclosed_generics_runs_to_the_end() {
    let call = "a if pick::<u8, b";
    assert_call_is_sound(&lex(""), &lex(call));
    assert_eq!(engine::strings(bem(call)), ["a", ""]);
}

#[test]
fn any_definition_expands_to_valid_rust() {
    for definition in inputs(&DEFINITIONS) {
        assert_items_are_sound(&definition, &engine::expand_define(&definition));
    }
}

#[test]
fn any_attribute_arguments_expand_to_valid_rust() {
    for arguments in inputs(&ARGUMENTS) {
        let expansion = engine::expand_attribute(arguments.clone(), lex(ITEMS[2]));
        assert_items_are_sound(&arguments, &expansion);
        assert!(expansion.to_string().starts_with("pub async fn a"));
    }
}

#[test]
fn derives_and_the_attribute_accept_any_item() {
    for item in inputs(&ITEMS) {
        assert_items_are_sound(&item, &engine::derive_value(item.clone()));
        assert_items_are_sound(&item, &engine::derive_modifiers(item.clone()));
        let expansion = engine::expand_attribute(TokenStream::new(), item.clone());
        if syn::parse2::<syn::File>(item.clone()).is_ok() {
            assert_items_are_sound(&item, &expansion);
        }
    }
}

fn joined(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

fn only_message(call: &str) -> String {
    let [message] = messages(bem(call)).try_into().unwrap();
    message
}

#[test]
fn a_call_holds_1024_entries_and_modifiers() {
    let modifiers = |count| format!("b[{}]", joined(count, ",", |n| format!("m{n}")));
    assert_eq!(messages(bem(&modifiers(1023))), [""; 0]);
    assert!(only_message(&modifiers(1024)).contains("1,024"));
    assert!(only_message(&joined(50_000, " else ", |n| format!("b{n} if c"))).contains("1,024"));
}

#[test]
fn brackets_nest_64_deep() {
    let nested = |depth: usize| format!("b[k={}v{}]", "[".repeat(depth - 1), "]".repeat(depth - 1));
    assert_eq!(engine::strings(bem(&nested(64))), ["b b--k-v"]);
    assert!(only_message(&nested(65)).contains("64"));
    assert!(only_message(&nested(1000)).contains("64"));
}

#[test]
fn expansions_grow_linearly() {
    let shapes: [fn(usize) -> String; 4] = [
        |count| joined(count, " else ", |n| format!("b[k={{v}}] if c{n}")),
        |count| joined(count, ",", |n| format!("b{n} if c")),
        |count| joined(count, ",", |n| format!("same if c{n}")),
        |count| format!("{{b}}[{}]", joined(count, ",", |n| format!("m{n}, ..s"))),
    ];
    for shape in shapes {
        let [small, large] = [50, 500].map(|count| bem(&shape(count)).to_string().len());
        assert!(small > 500 && large < 15 * small, "{small} bytes grew to {large}");
    }
}

#[test]
fn a_call_at_the_limit_compiles_and_is_right() {
    macro_rules! doubled {
        ([] $($arms:tt)*) => { bem::bem!($($arms)* last[k = { 7 }]) };
        ([$_:tt $($rounds:tt)*] $($arms:tt)*) => { doubled!([$($rounds)*] $($arms)* $($arms)*) };
    }
    let no = false;
    assert_eq!(doubled!([1 2 3 4 5 6 7 8] a[k = { 1 }] if no else b if no else), "last last--k-7");
    assert_eq!(doubled!([1 2 3 4 5 6 7 8] a[k = { no }] if !no, b if !no,), "a b last last--k-7");
}
