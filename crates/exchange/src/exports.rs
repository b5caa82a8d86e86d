//! The functions that JavaScript calls.
//!
//! Both sides work on one list of arrays, in which a message is a name, its datum, the next name and so
//! on. JavaScript adds arrays and fills them, calls `chockfull_run`, reads the answer from the same list, and
//! calls `chockfull_clear`. Rust owns all the memory, and never follows a pointer that it was given.

#![expect(unsafe_code, reason = "an export needs a fixed name, and no other symbol has these")]

use std::cell::RefCell;

use crate::message::{Datum, Message};

thread_local! {
    static ARRAYS: RefCell<Vec<Datum>> = const { RefCell::new(Vec::new()) };
}

/// Adds an array of so many zeros, and gives its address. That is null if there is no room for it.
fn add<T: Clone + Default>(length: usize, datum: fn(Vec<T>) -> Datum) -> *mut T {
    let mut array = Vec::new();
    if array.try_reserve_exact(length).is_err() {
        return std::ptr::null_mut();
    }
    array.resize(length, T::default());

    let address = array.as_mut_ptr();
    ARRAYS.with_borrow_mut(|arrays| arrays.push(datum(array)));
    address
}

#[unsafe(no_mangle)]
extern "C" fn chockfull_add_numbers(length: usize) -> *mut f64 {
    add(length, Datum::Numbers)
}

#[unsafe(no_mangle)]
extern "C" fn chockfull_add_bytes(length: usize) -> *mut u8 {
    add(length, Datum::Bytes)
}

/// Replaces the message that JavaScript has sent with its answer, and gives the number of arrays in that.
/// `answer` gets the name of the task, and the rest of the message.
pub fn serve(answer: fn(&str, &mut Message) -> Message) -> usize {
    let mut request = Message::default();
    let mut arrays = ARRAYS.take().into_iter();
    while let Some(Datum::Bytes(name)) = arrays.next() {
        let Some(datum) = arrays.next() else { break };
        request.entries.push((String::from_utf8_lossy(&name).into_owned(), datum));
    }

    let task = request.text("task").unwrap_or_default();
    let answer = answer(&task, &mut request);

    ARRAYS.with_borrow_mut(|arrays| {
        for (name, datum) in answer.entries {
            arrays.extend([Datum::Bytes(name.into_bytes()), datum]);
        }
        arrays.len()
    })
}

#[unsafe(no_mangle)]
extern "C" fn chockfull_is_numbers(index: usize) -> bool {
    ARRAYS.with_borrow(|arrays| matches!(arrays[index], Datum::Numbers(_)))
}

#[unsafe(no_mangle)]
extern "C" fn chockfull_address(index: usize) -> *const u8 {
    ARRAYS.with_borrow(|arrays| match &arrays[index] {
        Datum::Numbers(numbers) => numbers.as_ptr().cast(),
        Datum::Bytes(bytes) => bytes.as_ptr(),
    })
}

#[unsafe(no_mangle)]
extern "C" fn chockfull_length(index: usize) -> usize {
    ARRAYS.with_borrow(|arrays| match &arrays[index] {
        Datum::Numbers(numbers) => numbers.len(),
        Datum::Bytes(bytes) => bytes.len(),
    })
}

#[unsafe(no_mangle)]
extern "C" fn chockfull_clear() {
    ARRAYS.take();
}
