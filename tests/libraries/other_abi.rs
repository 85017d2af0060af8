// The body of a library whose root is not this host's. The file that includes it defines `VERSION`.

use abi_stable::library::RootModule;
use abi_stable::prefix_type::PrefixTypeTrait;
use abi_stable::sabi_types::VersionStrings;
use abi_stable::{StableAbi, declare_root_module_statics, export_root_module};

#[derive(StableAbi)]
#[repr(C)]
#[sabi(kind(Prefix(prefix_ref = RootRef)))]
pub struct Root {
    #[sabi(last_prefix_field)]
    pub plugin: u8,
}

impl RootModule for RootRef {
    declare_root_module_statics! {RootRef}
    const BASE_NAME: &'static str = "moapack_plugin";
    const NAME: &'static str = "moapack plugin";
    const VERSION_STRINGS: VersionStrings = VersionStrings::new(VERSION);
}

#[export_root_module]
fn root() -> RootRef {
    Root { plugin: 0 }.leak_into_prefix()
}
