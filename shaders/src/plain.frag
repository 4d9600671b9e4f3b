// A function `shade` comes before this.
void main() {
    FRAG_COLOR = shade();
}
