// Calls past the limits.
macro_rules! doubled {
    ([] $($entries:tt)*) => { bem::bem!($($entries)*) };
    ([$_:tt $($rounds:tt)*] $($entries:tt)*) => { doubled!([$($rounds)*] $($entries)* $($entries)*) };
}

fn main() {
    let _ = doubled!([1 2 3 4 5 6 7 8 9 10 11] card,);
    let _ = bem::bem!(card[no=[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[
        margin
    ]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]);
}
