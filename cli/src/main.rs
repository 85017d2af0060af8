fn main() -> std::process::ExitCode {
    moapack::run(std::env::args_os())
}
