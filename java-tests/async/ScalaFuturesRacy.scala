// needs: scala
package ScalaFuturesRacy

import java.util.concurrent.Executors
import scala.concurrent._
import scala.concurrent.ExecutionContext.Implicits.global
import scala.concurrent.duration._

class Parcel { var weight = 0 }

object ScalaFuturesRacy {
  var early = 0
  def readsBeforeAwait(): Unit = {
    val result = Future { early += 1 } // expect data-race early
    println(early)
    Await.result(result, Duration.Inf)
  }

  var siblings = 0
  def registersTwice(): Unit = {
    val source = Future.successful(1)
    source.foreach(n => siblings += n) // expect data-race siblings
    source.onComplete(_ => siblings += 1)
  }

  var each = 0
  def sequencesWithNoLock(): Unit =
    Await.result(Future.sequence((1 to 4).map(_ => Future { each += 1 })), Duration.Inf) // expect data-race each

  var dropped = 0
  def sequencesSome(): Unit = {
    val all = (1 to 4).map(_ => Future { synchronized { dropped += 1 } })
    Await.result(Future.sequence(all.tail), Duration.Inf)
    println(dropped) // expect data-race dropped
  }

  var unreturned = 0
  def sequencesOthers(): Unit = {
    val all = (1 to 4).map { n => Future { synchronized { unreturned += 1 } }; Future.successful(n) }
    Await.result(Future.sequence(all), Duration.Inf)
    println(unreturned) // expect data-race unreturned
  }

  var survivor = 0
  def failsEarly(): Unit = {
    val both = Future[Int] { throw new IllegalStateException }.zip(Future { survivor += 1 })
    Await.ready(both, Duration.Inf)
    println(survivor) // expect data-race survivor
  }

  var loser = 0
  def takesFirst(): Unit = {
    Await.result(Future.firstCompletedOf(List(Future { loser += 1 }, Future { () })), Duration.Inf)
    println(loser) // expect data-race loser
  }

  var late = 0
  def givesUpWaiting(): Unit = {
    try Await.result(Future { late += 1 }, 1.millis) catch { case _: TimeoutException => }
    println(late) // expect data-race late
  }

  def keepsWhatItPromised(): Unit = {
    val promise = Promise[Parcel]()
    val parcel = new Parcel
    promise.future.foreach(received => println(received.weight))
    promise.success(parcel)
    parcel.weight = 1 // expect data-race weight
  }

  var pooled = 0
  def usesWidePool(): Unit = {
    val wide = ExecutionContext.fromExecutorService(Executors.newFixedThreadPool(2))
    Future { pooled += 1 }(wide) // expect data-race pooled
    Future { pooled += 1 }(wide)
    wide.shutdown()
  }

  var reduced = 0
  def reducesWithNoModel(): Unit = {
    Future.reduce(List(Future(1), Future(2))) { (a: Int, b: Int) => reduced += 1; a + b }
    println(reduced) // expect data-race reduced
  }

  def main(args: Array[String]): Unit = args.length match {
    case 0 => usesWidePool()
    case 1 => readsBeforeAwait()
    case 2 => registersTwice()
    case 3 => sequencesWithNoLock()
    case 4 => sequencesSome()
    case 5 => sequencesOthers()
    case 6 => failsEarly()
    case 7 => takesFirst()
    case 8 => givesUpWaiting()
    case 9 => keepsWhatItPromised()
    case 10 => reducesWithNoModel()
  }
}
