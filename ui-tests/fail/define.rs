// Wrong settings. The macro is still defined, so its calls raise no errors.
bem::define!(naming = origin);
bem::define!(fn);
bem::define!(my-ui, naming = origin);
bem::define!(a naming = origin);
bem::define!(b, namspace = "x-", colour = "red", origin);
bem::define!(c, naming = orign, case = upper, dynamic = "string", modifier_values = no);
bem::define!(d, element_delimiter = "", value_delimiter = " ", namespace = acme, allow = [("a")]);
bem::define!(e, naming: react, case =, dynamic = cow, dynamic = cow);
bem::define!(f, naming = react case = kebab);

fn main() {
    let _ = [a!(x), b!(x), c!(x), d!(x), e!(x), f!(x)];
}
