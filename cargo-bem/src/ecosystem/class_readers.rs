//! The classes that exist for another program to read. They need no rule, and a rule
//! for one of them needs no use.

use rustc_hash::FxHashMap;
use std::sync::LazyLock;

/// The classes that need no rule because another program reads them. Each row has the kind of
/// program, and its classes separated by spaces. A final `*` matches any text.
const READERS: [(&str, &str); 7] = [
    (
        "readers of microformats",
        "h-adr h-app h-card h-cite h-entry h-event h-feed h-geo h-item h-listing h-measure h-product h-recipe \
         h-resume h-review h-review-aggregate h-x-app p-additional-name p-adr p-altitude p-attendee p-author \
         p-brand p-category p-comment p-contact p-content p-country-name p-description p-education p-experience \
         p-extended-address p-family-name p-geo p-given-name p-honorific-prefix p-honorific-suffix p-in-reply-to \
         p-ingredient p-item p-job-title p-label p-latitude p-locality p-location p-longitude p-name p-nickname \
         p-note p-org p-organizer p-postal-code p-price p-pronouns p-publication p-rating p-region p-role p-rsvp \
         p-skill p-street-address p-summary p-tel p-yield u-audio u-author u-bookmark-of u-category u-comment \
         u-email u-featured u-impp u-in-reply-to u-key u-like u-like-of u-logo u-photo u-repost u-repost-of \
         u-syndication u-uid u-url u-video dt-accessed dt-anniversary dt-bday dt-duration dt-end dt-published \
         dt-start dt-updated e-content e-description e-instructions e-summary hentry hfeed vcard vevent",
    ),
    ("syntax highlighters", "language-* nohighlight no-highlight"),
    ("htmx", "htmx-indicator"),
    ("Mermaid", "mermaid"),
    ("translators", "notranslate"),
    ("captchas", "g-recaptcha h-captcha cf-turnstile"),
    ("analytics scripts", "plausible-event-* umami--* ph-no-capture adsbygoogle"),
];

/// Returns the kind of program that reads `class`, such as `captchas` for `g-recaptcha`. Such a
/// class needs no rule.
pub fn reader_of(class: &str) -> Option<&'static str> {
    static BY_CLASS: LazyLock<FxHashMap<&str, &str>> = LazyLock::new(|| {
        let pairs = READERS
            .iter()
            .flat_map(|(reader, classes)| classes.split(' ').map(move |class| (class, *reader)));
        pairs.collect()
    });
    let mut patterns = class.match_indices('-').map(|(at, _)| [&class[..=at], "*"].concat());
    BY_CLASS.get(class).or_else(|| patterns.find_map(|it| BY_CLASS.get(&*it))).copied()
}
