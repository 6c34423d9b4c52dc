//! One recursive `fib`, as a plain compiler would write it for each machine.

pub const ARGUMENT: u32 = 32;
pub const RESULT: &str = "2178309";

pub fn wasm() -> String {
    format!(
        "(module
            (func $fib (param $n i32) (result i32)
                (if (i32.lt_s (local.get $n) (i32.const 2)) (then (return (local.get $n))))
                (i32.add
                    (call $fib (i32.sub (local.get $n) (i32.const 1)))
                    (call $fib (i32.sub (local.get $n) (i32.const 2)))))
            (func (export \"main\") (result i32) (call $fib (i32.const {ARGUMENT}))))"
    )
}

pub fn evo() -> String {
    let n = "push.u16 0\nldarg.i32";
    let call = "ldsftn global.fib\ncallstatic";
    format!(
        "(sftn fib (param n global.integer) (result global.integer)
            {n}\npush.i32 2\nlt.i32\njif .small
            {n}\npush.i32 1\nsub.i32\n{call}
            {n}\npush.i32 2\nsub.i32\n{call}
            add.i32\nret
        .small:
            {n}\nret
        )
        (sftn main\npush.i32 {ARGUMENT}\n{call}\nintrinsic DebugInt\nret\n)"
    )
}

pub fn noke() -> String {
    format!(
        "li $a0, {ARGUMENT}\nli $ra, done\nj fib\ndone: log $v0\nstop
        fib: li $8, 2\nblt $a0, $8, small
        sst $ra, 0, $sp\nsst $a0, 1, $sp\naddi $sp, $sp, 3
        subi $a0, $a0, 1\nli $ra, first\nj fib
        first: sst $v0, -1, $sp\nlst $a0, -2, $sp
        subi $a0, $a0, 2\nli $ra, second\nj fib
        second: subi $sp, $sp, 3\nlst $8, 2, $sp\nadd $v0, $v0, $8\nlst $ra, 0, $sp\njr $ra
        small: la $v0, $a0\njr $ra"
    )
}
