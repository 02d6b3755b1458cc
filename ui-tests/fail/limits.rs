// Calls that exceed the limits on size and nesting.
macro_rules! doubled {
    ([] $($entries:tt)*) => { bem::bem!($($entries)*) };
    ([$_:tt $($rounds:tt)*] $($entries:tt)*) => { doubled!([$($rounds)*] $($entries)* $($entries)*) };
}

macro_rules! each_twice {
    ($values:tt $($block:literal)*) => { bem::bem!($($block[k=$values] if true, $block[k=$values] if true,)*) };
}

fn main() {
    let _ = doubled!([1 2 3 4 5 6 7 8 9 10 11] card,);
    let _ = bem::bem!(card[no=[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[
        margin
    ]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]);
    let _ = each_twice!(
        [0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31,32,
        33,34,35,36,37,38,39,40,41,42,43,44,45,46,47,48,49,50,51,52,53,54,55,56,57,58,59,60,61,62,63]
        0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32
        33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63
    );
}
