// needs: coroutines
package CoroutineSignalsRacy

import kotlin.concurrent.thread
import kotlin.coroutines.resume
import kotlin.coroutines.suspendCoroutine
import kotlinx.coroutines.*
import kotlinx.coroutines.channels.*
import kotlinx.coroutines.sync.*

class Parcel { var weight = 0 }

var ownMutex = 0
suspend fun locksOwnMutex() = coroutineScope {
    repeat(4) { launch(Dispatchers.Default) { Mutex().withLock { ownMutex++ } } } // expect data-race ownMutex
}

suspend fun keepsWhatItSent() = coroutineScope {
    val channel = Channel<Parcel>(2)
    launch(Dispatchers.Default) {
        val parcel = Parcel()
        channel.send(parcel)
        parcel.weight = 1 // expect data-race weight
    }
    println(channel.receive().weight)
}

var afterResume = 0
suspend fun writesAfterResuming() {
    suspendCoroutine<Unit> { thread { it.resume(Unit); afterResume = 1 } } // expect data-race afterResume
    println(afterResume)
}

var dropped = 0
suspend fun awaitsSome() = coroutineScope {
    val mutex = Mutex()
    (1..4).map { async(Dispatchers.Default) { mutex.withLock { dropped++ } } }.drop(1).awaitAll()
    println(dropped) // expect data-race dropped
}

fun main(args: Array<String>) {
    when (args.size) {
        0 -> runBlocking { locksOwnMutex() }
        1 -> runBlocking { keepsWhatItSent() }
        2 -> runBlocking { writesAfterResuming() }
        3 -> runBlocking { awaitsSome() }
    }
}
