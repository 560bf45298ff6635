fn main() -> Result<(), glush_compiler::Error> {
    glush_compiler::Build::new().file("src/lua.glush").run()
}
