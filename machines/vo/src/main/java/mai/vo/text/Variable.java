package mai.vo.text;

/** Named slots of a frame or of the globals, with the type of their first value. */
record Variable(int slot, int width, int type) {
    Variable at(int offset) {
        return new Variable(slot + offset, width, type);
    }
}
