package hb.facade;

import static hb.Engine.anyBoolean;

import hb.Engine;
import hb.PerCall;
import hb.async.Binds;
import hb.async.Facade;
import hb.async.Functions;
import hb.async.Mailbox;
import hb.kotlin.Body;
import hb.kotlin.Channel;
import hb.kotlin.Context;
import hb.kotlin.Coroutine;
import hb.kotlin.Flow;
import hb.kotlin.Frame;
import hb.kotlin.Job;
import hb.kotlin.Unmodelled;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.NoSuchElementException;
import kotlin.Unit;

@Facade("kotlinx/coroutines/flow/*")
final class KotlinFlows {
    @Binds
    static Object flow(Object block) {
        return new Flow() {
            @PerCall
            public Object collect(Object collector, Object continuation) {
                Frame.behind(continuation).job.check();
                return Frame.awaited(Functions.call(block, collector, continuation), continuation);
            }
        };
    }

    @Binds({"flowOf(Object[])", "asFlow(Object[])", "asFlow(Iterable)"})
    static Object items(Object items) {
        return new Flow() {
            @PerCall
            public Object collect(Object collector, Object continuation) {
                if (items instanceof Object[] array) for (Object item : array) emit(collector, item, continuation);
                else for (Object item : (Iterable<?>) items) emit(collector, item, continuation);
                return Unit.INSTANCE;
            }
        };
    }

    @Binds("flowOf") static Object single(Object item) { return items(new Object[] {item}); }

    @Binds static Object emptyFlow() { return items(new Object[0]); }

    @Binds({"asFlow(IntRange)", "asFlow(LongRange)", "asFlow(int[])", "asFlow(long[])"})
    static Object numbers(Object range) {
        return new Flow() {
            @PerCall
            public Object collect(Object collector, Object continuation) {
                while (anyBoolean()) emit(collector, Functions.anything(), continuation);
                return Unit.INSTANCE;
            }
        };
    }

    @Binds({"receiveAsFlow", "consumeAsFlow"})
    static Object received(Object source) {
        return new Flow() {
            @PerCall
            public Object collect(Object collector, Object continuation) {
                while (Channel.of(source).hasNext()) {
                    Frame.suspend(continuation);
                    emit(collector, Channel.of(source).next(), continuation);
                }
                return Unit.INSTANCE;
            }
        };
    }

    @Binds({"channelFlow", "callbackFlow"})
    static Object produced(Object block) { return new Flow.Produced(null, block); }

    @Binds
    static Object flowOn(Object flow, Object context) { return new Flow.Produced(context, new Flow.Forwarder(flow)); }

    @Binds({"buffer", "conflate", "debounce", "sample"})
    static Object buffer(Object flow) { return flowOn(flow, null); }

    @Binds("buffer") static Object buffer(Object flow, Object overflow) { return flowOn(flow, null); }

    @Binds({"drop", "distinctUntilChanged", "filterNotNull", "cancellable", "asStateFlow", "asSharedFlow"})
    static Object same(Object flow) { return flow; }

    @Binds
    static Object take(Object flow) {
        return new Flow.Step(flow) {
            protected void take(Object value, Object collector, Object continuation) {
                emit(collector, value, continuation);
                if (anyBoolean()) throw new Enough();
            }
        };
    }

    @Binds({"onEach", "filter", "dropWhile", "takeWhile"})
    static Object onEach(Object flow, Object action) {
        return new Flow.Step(flow) {
            protected void take(Object value, Object collector, Object continuation) {
                boolean isTest = Functions.call(action, value, continuation) instanceof Boolean;
                if (isTest && anyBoolean()) throw new Enough();
                if (!isTest || anyBoolean()) emit(collector, value, continuation);
            }
        };
    }

    @Binds
    static Object flatMapConcat(Object flow, Object mapper) {
        return new Flow.Step(flow) {
            protected void take(Object value, Object collector, Object continuation) {
                collect(Functions.call(mapper, value, continuation), collector, continuation);
            }
        };
    }

    @Binds
    static Object onStart(Object flow, Object action) {
        return new Flow() {
            @PerCall
            public Object collect(Object collector, Object continuation) {
                Functions.call(action, collector, continuation);
                return collect(flow, collector, continuation);
            }
        };
    }

    @Binds
    static Object onCompletion(Object flow, Object action) {
        return new Flow() {
            @PerCall
            public Object collect(Object collector, Object continuation) {
                Throwable cause = null;
                try {
                    return collect(flow, collector, continuation);
                } catch (Throwable thrown) {
                    cause = thrown;
                    throw thrown;
                } finally {
                    Functions.call(action, collector, cause, continuation);
                }
            }
        };
    }

    @Binds("catch")
    static Object recovered(Object flow, Object handler) {
        return new Flow() {
            @PerCall
            public Object collect(Object collector, Object continuation) {
                try {
                    return collect(flow, collector, continuation);
                } catch (Throwable thrown) {
                    if (anyBoolean()) throw thrown;
                    return Functions.call(handler, collector, thrown, continuation);
                }
            }
        };
    }

    @Binds
    static Object emit(Object collector, Object value, Object continuation) {
        return Flow.emit(collector, value, continuation);
    }

    @Binds("emitAll(FlowCollector,Flow,Continuation)")
    static Object emitAll(Object collector, Object flow, Object continuation) {
        return Flow.collect(flow, collector, continuation);
    }

    @Binds
    static Object collect(Object flow, Object collector, Object continuation) {
        return Flow.collect(flow, collector, continuation);
    }

    @Binds
    static Object collect(Object flow, Object continuation) { return Flow.collect(flow, Context.EMPTY, continuation); }

    /** Each run of the action has ended before the next begins. */
    @Binds
    static Object collectLatest(Object flow, Object action, Object continuation) {
        return Flow.collect(flowOn(flow, null), new Flow.Taker() {
            protected void take(Object value, Object current) {
                KotlinCoroutines.withTimeoutOrNull(new Body() {
                    public Object run(Frame frame) { return Functions.call(action, value, frame); }
                }, current);
            }
        }, continuation);
    }

    @Binds
    static Object transformLatest(Object flow, Object transform) {
        return produced(new Object() {
            public Object invoke(Object scope, Object continuation) {
                Flow.Sender sender = new Flow.Sender(Channel.of(scope));
                return collectLatest(flow, new Object() {
                    public Object invoke(Object value, Object current) {
                        return Functions.call(transform, sender, value, current);
                    }
                }, continuation);
            }
        });
    }

    @Binds
    static Object mapLatest(Object flow, Object mapper) {
        return transformLatest(flow, new Object() {
            public Object invoke(Object collector, Object value, Object current) {
                return emit(collector, Functions.call(mapper, value, current), current);
            }
        });
    }

    /** Each of the two has a coroutine, and the function runs in the collector. */
    @Binds({"combine(Flow,Flow,Function3)", "flowCombine", "zip"})
    static Object combine(Object first, Object second, Object function) {
        Flow.Shared left = new Flow.Shared(), right = new Flow.Shared();
        return new Flow() {
            @PerCall
            public Object collect(Object collector, Object continuation) {
                Frame outer = Frame.behind(continuation);
                return outer.scope(new Job(outer.job), new Body() {
                    public Object run(Frame frame) {
                        launchIn(first, left, frame);
                        launchIn(second, right, frame);
                        while (anyBoolean()) {
                            Frame.suspend(frame);
                            emit(collector, Functions.call(function, left.value, right.value, frame), frame);
                        }
                        return Unit.INSTANCE;
                    }
                });
            }
        };
    }

    private static void launchIn(Object flow, Object collector, Object scope) {
        Coroutine.launch(scope, null, null, into(flow, collector));
    }

    @Binds
    static Object launchIn(Object flow, Object scope) {
        return Coroutine.launch(scope, null, null, into(flow, Context.EMPTY));
    }

    private static Body into(Object flow, Object collector) {
        return new Body() {
            public Object run(Frame frame) { return Flow.collect(flow, collector, frame); }
        };
    }

    @Binds({"toList", "toSet", "toCollection"})
    @SuppressWarnings("unchecked")
    static Object toList(Object flow, Object given, Object continuation) {
        Collection<Object> all = given != null ? (Collection<Object>) given : anyBoolean() ? new ArrayList<>()
            : new HashSet<>();
        Flow.collect(flow, new Flow.Taker() {
            protected void take(Object value, Object current) { all.add(value); }
        }, continuation);
        return all;
    }

    @Binds({"first", "single", "last"})
    static Object first(Object flow, Object continuation) {
        Mailbox seen = new Mailbox();
        Flow.drain(flow, new Flow.Taker() {
            protected void take(Object value, Object current) {
                seen.put(value);
                if (anyBoolean()) throw new Flow.Enough();
            }
        }, continuation);
        if (anyBoolean()) throw anyBoolean() ? new NoSuchElementException() : new IllegalArgumentException();
        return seen.take();
    }

    @Binds
    static Object first(Object flow, Object test, Object continuation) {
        return first(onEach(flow, test), continuation);
    }

    @Binds({"firstOrNull", "singleOrNull", "lastOrNull"})
    static Object firstOrNull(Object flow, Object continuation) {
        try {
            return first(flow, continuation);
        } catch (NoSuchElementException | IllegalArgumentException none) {
            if (anyBoolean()) throw none;
            return null;
        }
    }

    @Binds
    static Object count(Object flow, Object continuation) {
        collect(flow, continuation);
        return Engine.anyInt(0, Integer.MAX_VALUE);
    }

    @Binds("MutableSharedFlow") static Object shared(Object overflow) { return new Flow.Shared(); }

    @Binds("MutableStateFlow")
    static Object state(Object initial) {
        Flow.Shared state = new Flow.Shared();
        state.value = initial;
        return state;
    }

    @Binds
    static Object getValue(Object flow) {
        return flow instanceof Flow.Shared state ? state.value : Functions.anything();
    }

    @Binds({"setValue", "tryEmit"})
    static void setValue(Object flow, Object value) {
        if (flow instanceof Flow.Shared state) state.value = value;
    }

    @Binds
    static boolean compareAndSet(Object flow, Object expected, Object value) {
        if (anyBoolean()) return false;
        setValue(flow, value);
        return true;
    }

    @Binds({"stateIn(Flow,CoroutineScope,SharingStarted,Object)", "shareIn"})
    static Object shareIn(Object flow, Object scope, Object started, Object... initial) {
        Flow.Shared shared = new Flow.Shared();
        for (Object value : initial) shared.value = value;
        Coroutine.launch(scope, null, null, into(flow, shared));
        return shared;
    }

    @Binds({"Companion", "getEagerly", "getLazily", "WhileSubscribed"})
    static Object started(Object... holder) { return Context.EMPTY; }

    @Binds(value = "*", returning = ".Flow")
    static Object unmodelled(Object... arguments) { return new Flow.Produced(null, new Unmodelled(arguments)); }
}
