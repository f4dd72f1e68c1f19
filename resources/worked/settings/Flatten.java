// Prints each value of the settings on standard input under its full name.
//
//     viable generate settings.jj --target java -o build
//     javac -d build build/*.java Flatten.java
//     java -cp build Flatten <settings.txt
import java.io.IOException;
import java.util.ArrayDeque;

public final class Flatten extends SettingsVisitor {
    private final ArrayDeque<String> names = new ArrayDeque<>();

    @Override
    public void enter_Entry(SettingsNode entry) {
        names.addLast(entry.token.text);
    }

    @Override
    public void leave_Entry(SettingsNode entry) {
        names.removeLast();
    }

    @Override
    public void enter_Value(SettingsNode value) {
        System.out.println(String.join(".", names) + " = " + value.token.text);
    }

    public static void main(String[] arguments) throws IOException {
        SettingsParser parser = new SettingsParser();
        SettingsNode tree = parser.parse(SettingsScanner.readText(System.in));
        parser.errors().forEach(System.err::println);
        if (!parser.errors().isEmpty()) System.exit(1);
        new Flatten().walk(tree);
    }
}
