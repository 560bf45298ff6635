fn main() -> Result<(), glush_compiler::Error> {
    glush_compiler::Build::new().file("src/python.glush").run()
}
