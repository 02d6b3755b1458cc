// Each stylesheet that cannot be read raises one error, and the calls raise none.
bem::define!(a, stylesheet = ["site.css", "missing.css"]);
bem::define!(b, stylesheet = "broken.scss");
bem::define!(c, stylesheet = "*.sass");
bem::define!(d, stylesheet = "deep.css");
bem::define!(e, stylesheet = "panel.scss", sass_command = ["no-such-sass", "-q"]);
bem::define!(f, stylesheet = "huge.css");
bem::define!(g, stylesheet = "endless.scss");
bem::define!(h, stylesheet = concat!(env!("OUT_DIR"), "/site.css"));
bem::define!(i, stylesheet = concat!(FOLDER, "/site.css"), sass_command = []);
bem::define!(j, strict = true, missing = ignore);

fn main() {
    let _ = [a!(x), a!(y), b!(x), c!(x), d!(x), e!(x), f!(x), g!(x)];
}
