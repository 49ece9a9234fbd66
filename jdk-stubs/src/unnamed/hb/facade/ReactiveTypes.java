package hb.facade;

/** The types of streams in RxJava 1, 2 and 3 and in Reactor. */
final class ReactiveTypes {
    /** Of at most one element. */
    static final String VALUES = """
        io/reactivex/rxjava3/core/Single io/reactivex/rxjava3/core/Maybe io/reactivex/rxjava3/core/Completable
        io/reactivex/Single io/reactivex/Maybe io/reactivex/Completable rx/Single rx/Completable reactor/core/publisher/Mono
        """;
    static final String RAILS = """
        io/reactivex/rxjava3/parallel/ParallelFlowable io/reactivex/parallel/ParallelFlowable
        reactor/core/publisher/ParallelFlux
        """;
    static final String SUBJECTS = """
        io/reactivex/rxjava3/subjects/* io/reactivex/rxjava3/processors/* io/reactivex/subjects/* io/reactivex/processors/*
        rx/subjects/*
        """;
    static final String ALL = VALUES + RAILS + SUBJECTS + """
        io/reactivex/rxjava3/core/Observable io/reactivex/rxjava3/core/Flowable io/reactivex/rxjava3/observables/*
        io/reactivex/rxjava3/flowables/* io/reactivex/rxjava3/core/ObservableSource io/reactivex/rxjava3/core/SingleSource
        io/reactivex/rxjava3/core/MaybeSource io/reactivex/rxjava3/core/CompletableSource
        io/reactivex/Observable io/reactivex/Flowable io/reactivex/observables/* io/reactivex/flowables/*
        io/reactivex/ObservableSource io/reactivex/SingleSource io/reactivex/MaybeSource io/reactivex/CompletableSource
        rx/Observable rx/observables/ConnectableObservable rx/observables/GroupedObservable
        reactor/core/publisher/Flux reactor/core/publisher/ConnectableFlux reactor/core/publisher/GroupedFlux
        org/reactivestreams/Publisher
        """;

    private ReactiveTypes() {}
}
