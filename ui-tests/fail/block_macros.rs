// Mistakes in `@block`. The macro is still defined if it has a usable name.
use bem::bem;

bem!(@block);
bem!(@blok menu);
bem!(@block card__title);
bem!(@block "2col");
bem!(@block {name} as a);
bem!(@block card[wide] as b);
bem!(@block card as);

fn main() {
    let _ = [menu!(item), a!(x), b!(x)];
}
