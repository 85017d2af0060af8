// An extension that a later loader asks each plugin for.
fn greet(plugin: &Plugin) {
    #[repr(C)]
    struct Greeting {
        say: extern "C" fn() -> RStr<'static>,
    }
    let table = (plugin.extension)("moapack.greeting.1".into()).cast::<Greeting>();
    // SAFETY: an extension's name fixes its layout, and its table is static.
    match unsafe { table.as_ref() } {
        Some(table) => println!("{}", (table.say)()),
        None => println!("{} lacks moapack.greeting.1", plugin.name()),
    }
}
