package stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;
import org.openjdk.jcstress.infra.results.I_Result;

/** Races on the classes of {@code Subjects.kt}. jcstress fails on any outcome that is not listed. */
public final class Ordering {
    private Ordering() {}

    @JCStressTest
    @Outcome(id = "0, 0", expect = FORBIDDEN)
    @Outcome(expect = ACCEPTABLE)
    @State
    public static class OfInts {
        private final Ints pair = new Ints();

        @Actor
        public void left(II_Result result) {
            result.r1 = pair.left();
        }

        @Actor
        public void right(II_Result result) {
            result.r2 = pair.right();
        }
    }

    @JCStressTest
    @Outcome(id = "0, 0", expect = FORBIDDEN)
    @Outcome(expect = ACCEPTABLE)
    @State
    public static class OfBooleans {
        private final Booleans pair = new Booleans();

        @Actor
        public void left(II_Result result) {
            result.r1 = pair.left();
        }

        @Actor
        public void right(II_Result result) {
            result.r2 = pair.right();
        }
    }

    @JCStressTest
    @Outcome(id = "0, 0", expect = FORBIDDEN)
    @Outcome(expect = ACCEPTABLE)
    @State
    public static class OfDelegates {
        private final Delegates pair = new Delegates();

        @Actor
        public void left(II_Result result) {
            result.r1 = pair.left();
        }

        @Actor
        public void right(II_Result result) {
            result.r2 = pair.right();
        }
    }

    @JCStressTest
    @Outcome(id = "0, 0", expect = FORBIDDEN)
    @Outcome(expect = ACCEPTABLE)
    @State
    public static class OfElements {
        private final Elements pair = new Elements();

        @Actor
        public void left(II_Result result) {
            result.r1 = pair.left();
        }

        @Actor
        public void right(II_Result result) {
            result.r2 = pair.right();
        }
    }

    @JCStressTest
    @Outcome(id = "0, 0", expect = ACCEPTABLE_INTERESTING)
    @Outcome(expect = ACCEPTABLE)
    @State
    public static class OfControl {
        private final Control pair = new Control();

        @Actor
        public void left(II_Result result) {
            result.r1 = pair.left();
        }

        @Actor
        public void right(II_Result result) {
            result.r2 = pair.right();
        }
    }

    @JCStressTest
    @Outcome(
            id = {"-1", "2"},
            expect = ACCEPTABLE)
    @State
    public static class LazySetOfField {
        private final Mailbox mailbox = new Mailbox();

        @Actor
        public void write() {
            mailbox.writeField();
        }

        @Actor
        public void read(I_Result result) {
            result.r1 = mailbox.readField();
        }
    }

    @JCStressTest
    @Outcome(
            id = {"-1", "2"},
            expect = ACCEPTABLE)
    @State
    public static class LazySetOfElement {
        private final Mailbox mailbox = new Mailbox();

        @Actor
        public void write() {
            mailbox.writeElement();
        }

        @Actor
        public void read(I_Result result) {
            result.r1 = mailbox.readElement();
        }
    }

    @JCStressTest
    @Outcome(
            id = {"-1", "2"},
            expect = ACCEPTABLE)
    @State
    public static class SafePublication {
        private final Mailbox mailbox = new Mailbox();

        @Actor
        public void write() {
            mailbox.writeObject();
        }

        @Actor
        public void read(I_Result result) {
            result.r1 = mailbox.readObject();
        }
    }

    @JCStressTest
    @Outcome(
            id = {"-1", "2"},
            expect = ACCEPTABLE)
    @State
    public static class RacyPublication {
        private final Mailbox mailbox = new Mailbox();

        @Actor
        public void write() {
            mailbox.writeRacily();
        }

        @Actor
        public void read(I_Result result) {
            result.r1 = mailbox.readRacily();
        }
    }

    @JCStressTest
    @Outcome(
            id = {"0, 7", "1, 6", "2, 5", "3, 4", "4, 3", "5, 2", "6, 1", "7, 0"},
            expect = ACCEPTABLE)
    @State
    public static class OneWinner {
        private final Race race = new Race();

        @Actor
        public void first(II_Result result) {
            result.r1 = race.enter();
        }

        @Actor
        public void second(II_Result result) {
            result.r2 = race.enter();
        }
    }
}
