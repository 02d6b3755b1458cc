// Sheets that cannot be read: one error each, and none at the calls.
bem::define!(a, stylesheet = ["site.css", "missing.css"]);
bem::define!(b, stylesheet = "broken.scss");
bem::define!(c, stylesheet = "imports.css");
bem::define!(d, stylesheet = "deep.css");
bem::define!(e, stylesheet = ".");
bem::define!(f, stylesheet = "huge.css");
bem::define!(g, stylesheet = "endless.scss");

fn main() {
    let _ = [a!(x), a!(y), b!(x), c!(x), d!(x), e!(x), f!(x), g!(x)];
}
